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
 * The sparse Cholesky factor L of a precision matrix L Lᵀ, usually a negative Hessian. Under the
 * normal with that precision, Lᵀ times a displacement from the mean is standard normal. Each {@link
 * SumTerm} adds a matrix of rank one to the precision, which is accounted for by multiplying L by a
 * stretch along one direction.
 */
public final class Factor {
  /**
   * The smallest damping, as a fraction of the diagonal. It is multiplied by {@link #GROWTH} until
   * the matrix is positive definite.
   */
  private static final double LEAST_DAMPING = 1e-8;

  private static final double GROWTH = 4;

  /**
   * The number of levels of damping. The largest is nearly a million times the diagonal, at which a
   * Newton step is negligible.
   */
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

  /** Allocates a factor for the first {@code size} coordinates of {@code sparsity}. */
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
   * Factors the negative Hessian of {@code expansion}, with its diagonal increased by the fraction
   * {@code share}. Returns false if that matrix is not positive definite.
   */
  boolean take(Expansion expansion, double share) {
    Cancellation.check();
    System.arraycopy(expansion.hessian, 0, matrix.nz_values, 0, matrix.nz_length);
    // A SumTerm may be all that constrains some direction, leaving the sparse part singular.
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
   * Factors a negative Hessian whose diagonal is positive, with Levenberg–Marquardt damping if
   * necessary, and returns whether it succeeded. Barely enough damping would leave one direction
   * almost flat, so it uses twice the lowest level that works.
   */
  public boolean takeDamped(Expansion expansion) {
    if (take(expansion, 0)) {
      return true;
    }
    // If one level of damping works, so do all higher ones, so bisection finds the lowest.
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

  /**
   * Converts a gradient to the gradient with respect to the whitened coordinates by multiplying it
   * by L⁻¹, in place, and returns it.
   */
  public double[] whitenGradient(double[] gradient) {
    TriangularSolver_DSCC.solveL(cholesky.getL(), gradient);
    for (Stretch stretch : stretches) {
      stretch.undo(gradient);
    }
    return gradient;
  }

  /**
   * Converts a whitened displacement to the original coordinates by multiplying it by the inverse
   * of Lᵀ, in place, and returns it.
   */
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

  /** Returns the Newton step for a gradient. */
  public double[] step(double[] gradient) {
    return colour(whitenGradient(gradient.clone()));
  }

  /** Returns a draw from the normal with mean zero and this precision. */
  public double[] noise(UniformRandomProvider random) {
    return colour(Variates.normals(size(), random));
  }

  /** Returns the cost of one triangular solve; see {@link dev.maxdens.models.graph.Layout#cost}. */
  public double solveCost() {
    return (cholesky.getL().nz_length + (2.0 + stretches.size()) * size())
        / Sparsity.MULTIPLICATIONS;
  }

  /** Returns the approximate cost of a factorisation. */
  double cost() {
    return solveCost() * (4 + stretches.size() + (double) cholesky.getL().nz_length / size());
  }
}
