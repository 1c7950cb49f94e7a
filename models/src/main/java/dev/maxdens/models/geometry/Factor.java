package dev.maxdens.models.geometry;

import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Cancellation;
import dev.maxdens.core.support.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * The sparse Cholesky factor L of a curvature L Lᵀ. Under it, Lᵀ times a displacement is standard
 * normal. Each {@link SumTerm} then adds a curvature of rank one, for which L is multiplied by a
 * stretch along one direction.
 */
public final class Factor {
  /**
   * Damping starts at this share of the diagonal, and grows by the factor until the curvature is
   * positive.
   */
  private static final double LEAST_DAMPING = 1e-8;

  private static final double GROWTH = 4;

  /** The last of so many is nearly a million, under which a step no longer moves. */
  private static final int DAMPINGS = 24;

  /** The symmetric matrix that multiplies lengths along a unit vector by a factor. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Stretch(double[] direction, double factor) {
    void apply(double[] x) {
      Vectors.add(x, (factor - 1) * Vectors.dot(direction, x), direction);
    }

    void undo(double[] x) {
      Vectors.add(x, (1 / factor - 1) * Vectors.dot(direction, x), direction);
    }
  }

  private final List<Stretch> stretches = new ArrayList<>();
  private final Sparsity sparsity;
  private final DMatrixSparseCSC matrix;
  private final CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
  private double damping;

  /** Makes room for the first {@code size} coordinates of {@code sparsity}. */
  public Factor(Sparsity sparsity, int size) {
    this.sparsity = sparsity;
    matrix = new DMatrixSparseCSC(size, size, sparsity.columns[size]);
    matrix.nz_length = sparsity.columns[size];
    System.arraycopy(sparsity.columns, 0, matrix.col_idx, 0, size + 1);
    System.arraycopy(sparsity.rows, 0, matrix.nz_rows, 0, matrix.nz_length);
    matrix.indicesSorted = true;
    cholesky.performSymbolic(matrix);
    cholesky.setStructureLocked(true);
  }

  /**
   * Factors a curvature with its diagonal larger by a share; false if that is not positive
   * definite.
   */
  boolean take(Expansion expansion, double share) {
    Cancellation.check();
    System.arraycopy(expansion.hessian, 0, matrix.nz_values, 0, matrix.nz_length);
    // A sum may be all that holds some direction.
    damping = sparsity.sums.isEmpty() ? share : Math.max(share, LEAST_DAMPING);
    for (int j = 0; j < size() && damping > 0; j++) {
      matrix.nz_values[sparsity.diagonalEntry(j)] *= 1 + damping;
    }
    stretches.clear();
    if (!cholesky.decompose(matrix)) {
      return false;
    }
    for (int s = 0; s < expansion.ofSums.length; s++) {
      double[] weights = whitenGradient(sparsity.sums.get(s).add(1, new double[size()]));
      double square = Vectors.dot(weights, weights);
      if (expansion.ofSums[s] * square > 0) {
        stretches.add(
            new Stretch(
                Vectors.times(1 / Math.sqrt(square), weights),
                Math.sqrt(1 + expansion.ofSums[s] * square)));
      }
    }
    return Double.isFinite(logDeterminant());
  }

  /**
   * Factors a curvature whose diagonal is positive, damped if it must be, as by Levenberg and
   * Marquardt. Barely enough damping would leave a direction all but flat, so it takes more.
   */
  public boolean takeDamped(Expansion expansion) {
    if (take(expansion, 0)) {
      return true;
    }
    // More damping never fails where less did not, so the least is found by bisection.
    int tooFew = -1;
    int enough = DAMPINGS;
    while (enough - tooFew > 1) {
      int middle = (tooFew + enough) / 2;
      if (take(expansion, damping(middle))) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return enough < DAMPINGS && take(expansion, 2 * damping(enough));
  }

  private static double damping(int grown) {
    return LEAST_DAMPING * Math.pow(GROWTH, grown);
  }

  double damping() {
    return damping;
  }

  /** Returns the number of coordinates. */
  public int size() {
    return matrix.numCols;
  }

  /** Returns the log of L's determinant. */
  public double logDeterminant() {
    DMatrixSparseCSC lower = cholesky.getL();
    double sum = 0;
    double product = 1;
    for (int j = 0; j < size(); j++) {
      product *= lower.nz_values[lower.col_idx[j]];
      if (!(product > 1e-100 && product < 1e100)) {
        sum += Math.log(product);
        product = 1;
      }
    }
    for (Stretch stretch : stretches) {
      sum += Math.log(stretch.factor);
    }
    return sum + Math.log(product);
  }

  /** Turns a slope into the slope in standard coordinates, in place, and returns it. */
  public double[] whitenGradient(double[] gradient) {
    TriangularSolver_DSCC.solveL(cholesky.getL(), gradient);
    for (Stretch stretch : stretches) {
      stretch.undo(gradient);
    }
    return gradient;
  }

  /** Turns a standard displacement into one of the coordinates, in place, and returns it. */
  public double[] colour(double[] standard) {
    for (int s = stretches.size() - 1; s >= 0; s--) {
      stretches.get(s).undo(standard);
    }
    TriangularSolver_DSCC.solveTranL(cholesky.getL(), standard);
    return standard;
  }

  /** Undoes {@link #colour}. */
  public double[] whiten(double[] displacement) {
    DMatrixSparseCSC lower = cholesky.getL();
    for (int j = 0; j < displacement.length; j++) {
      double sum = 0;
      for (int k = lower.col_idx[j]; k < lower.col_idx[j + 1]; k++) {
        sum += lower.nz_values[k] * displacement[lower.nz_rows[k]];
      }
      displacement[j] = sum;
    }
    for (Stretch stretch : stretches) {
      stretch.apply(displacement);
    }
    return displacement;
  }

  /** Returns Newton's step for a slope. */
  public double[] step(double[] gradient) {
    return colour(whitenGradient(gradient.clone()));
  }

  /** Returns a displacement drawn from the normal of this curvature. */
  public double[] noise(UniformRandomProvider random) {
    return colour(Variates.normals(size(), random));
  }

  /** Returns the cost of one of its solves; see {@link Layout#cost}. */
  public double solveCost() {
    return (cholesky.getL().nz_length + (2.0 + stretches.size()) * size())
        / Sparsity.MULTIPLICATIONS;
  }

  /** Returns about the cost of a factorisation. */
  double cost() {
    return solveCost() * (4 + stretches.size() + (double) cholesky.getL().nz_length / size());
  }
}
