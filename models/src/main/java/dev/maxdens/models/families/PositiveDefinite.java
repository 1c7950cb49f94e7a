package dev.maxdens.models.families;

import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A covariance in any of its forms, held as the lower triangular W for which Wᵀ W is the precision.
 * The matrix is checked and factored at its first use, by when an error can name the block.
 */
public final class PositiveDefinite {
  /** What the matrix is. */
  public enum Form {
    COVARIANCE,
    CHOLESKY,
    PRECISION
  }

  /** As a share of the diagonal: more than the rounding of a matrix that was computed. */
  private static final double ASYMMETRY = 1e-8;

  /** A matrix that this share of its diagonal makes positive definite is merely singular. */
  private static final double JITTER = 1e-8;

  private final String name;
  private final double[][] matrix;
  private final Form form;
  private volatile double @Nullable [] whitening;

  /** Copies the matrix, which messages will call {@code name}. */
  public PositiveDefinite(String name, double[][] matrix, Form form) {
    this.name = name;
    this.matrix = copy(matrix);
    this.form = form;
  }

  /** Returns a copy of a matrix that shares no row with it. */
  public static double[][] copy(double[][] matrix) {
    double[][] copy = new double[matrix.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = matrix[i].clone();
    }
    return copy;
  }

  int size() {
    return matrix.length;
  }

  /** Takes over the factor of {@code other}, if that has one and is of an equal matrix. */
  public void borrowFrom(PositiveDefinite other) {
    if (whitening == null && form == other.form && Arrays.deepEquals(matrix, other.matrix)) {
      double[] known = other.whitening;
      whitening = known;
    }
  }

  /** Returns W, row by row, which the caller must not change. */
  double[] whitening() {
    double[] known = whitening;
    if (known == null) {
      DMatrixRMaj lower = checked();
      if (form != Form.CHOLESKY && !new CholeskyDecompositionInner_DDRM(true).decompose(lower)) {
        throw isPositiveWithJitter() ? singular("") : fault("is not positive definite");
      }
      known = lower.data;
      if (form == Form.PRECISION) {
        CommonOps_DDRM.transpose(lower);
        reverse(known);
      } else {
        TriangularSolver_DDRM.invertLower(known, size());
      }
      if (!Double.isFinite(Vectors.sum(known))) {
        throw singular("");
      }
      whitening = known;
    }
    return known;
  }

  /** Returns the lower Cholesky factor of the covariance, row by row. */
  double[] factor() {
    double[] factor = whitening().clone();
    TriangularSolver_DDRM.invertLower(factor, size());
    return factor;
  }

  /** Returns the log of the determinant of the precision. */
  double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      sum += 2 * Math.log(whitening()[i * size() + i]);
    }
    return sum;
  }

  /** Returns the inverse of the covariance. */
  public double[][] precision() {
    return product(whitening(), size(), true);
  }

  /** Returns L Lᵀ, or Lᵀ L if {@code transposed}, for an L that is given row by row. */
  static double[][] product(double[] lower, int size, boolean transposed) {
    // EJML's products would need two more copies, and need not be exactly symmetric.
    int across = transposed ? 1 : size;
    int along = transposed ? size : 1;
    double[][] product = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        for (int k = 0; k < size; k++) {
          product[i][j] += lower[i * across + k * along] * lower[j * across + k * along];
        }
        product[j][i] = product[i][j];
      }
    }
    return product;
  }

  /** Returns the same for variables in another {@code order}. */
  PositiveDefinite reordered(int[] order) {
    double[][] whole = form == Form.CHOLESKY ? product(factor(), size(), false) : matrix;
    double[][] moved = new double[size()][size()];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        moved[i][j] = whole[order[i]][order[j]];
      }
    }
    return new PositiveDefinite(name, moved, form == Form.CHOLESKY ? Form.COVARIANCE : form);
  }

  /** A precision comes back to front, as its factor must be an upper times a lower triangle. */
  private DMatrixRMaj checked() {
    int size = size();
    for (double[] row : matrix) {
      if (row.length != matrix.length) {
        throw fault(
            "has " + matrix.length + " rows, but one of them has " + row.length + " numbers");
      }
    }
    if (size == 0) {
      throw fault("has no rows");
    }
    for (int i = 0; i < size; i++) {
      if (!(matrix[i][i] > 0 && Double.isFinite(Vectors.sum(matrix[i])))) {
        throw fault(
            Double.isFinite(Vectors.sum(matrix[i]))
                ? "is not positive definite"
                : "has a number that is not finite");
      }
      for (int j = 0; j < i; j++) {
        if (form == Form.CHOLESKY
            ? matrix[j][i] != 0
            : Math.abs(matrix[i][j] - matrix[j][i])
                > ASYMMETRY * Math.sqrt(matrix[i][i]) * Math.sqrt(matrix[j][j])) {
          throw fault(form == Form.CHOLESKY ? "is not lower triangular" : "is not symmetric");
        }
        // Rounding may let such a matrix be factored, at some values of its parameters and not
        // others.
        if (form != Form.CHOLESKY && matrix[i][j] == matrix[i][i] && matrix[i][j] == matrix[j][j]) {
          throw singular(
              Text.format(
                  ": rows %d and %d are equal, as when a Gaussian process has repeated inputs",
                  j + 1, i + 1));
        }
      }
    }
    DMatrixRMaj copy = new DMatrixRMaj(matrix);
    if (form == Form.PRECISION) {
      reverse(copy.data);
    }
    return copy;
  }

  private static void reverse(double[] entries) {
    for (int i = 0, j = entries.length - 1; i < j; i++, j--) {
      double first = entries[i];
      entries[i] = entries[j];
      entries[j] = first;
    }
  }

  private boolean isPositiveWithJitter() {
    DMatrixRMaj jittered = checked();
    for (int i = 0; i < size(); i++) {
      jittered.set(i, i, (1 + JITTER) * jittered.get(i, i));
    }
    return new CholeskyDecompositionInner_DDRM(true).decompose(jittered);
  }

  private OutOfRange singular(String detail) {
    return fault(
        "is singular, and so is not positive definite"
            + detail
            + "; add jitter to its diagonal, such as 1e-6 times each entry there");
  }

  OutOfRange fault(String fault) {
    return new OutOfRange(name + " " + fault);
  }
}
