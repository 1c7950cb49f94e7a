package dev.maxdens.models.families;

import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The multivariate normal, held as the lower triangular W for which W (x − mean) is standard
 * normal. Its matrix is checked and factored at its first use, by when an error can name the block.
 */
public final class MultiNormal implements Joint<double[]> {
  /** What the matrix is. */
  public enum Form {
    COVARIANCE("covariance"),
    CHOLESKY("Cholesky factor"),
    PRECISION("precision");

    private final String word;

    Form(String word) {
      this.word = word;
    }
  }

  /** As a share of the diagonal: more than the rounding of a matrix that was computed. */
  private static final double ASYMMETRY = 1e-8;

  /** A matrix that this share of its diagonal makes positive definite is merely singular. */
  private static final double JITTER = 1e-8;

  private final double[] mean;
  private final double[][] matrix;
  private final Form form;
  private volatile double @Nullable [] whitening;

  /** Copies the mean and the matrix. */
  public MultiNormal(double[] mean, double[][] matrix, Form form) {
    this.mean = mean.clone();
    this.matrix = matrix.clone();
    for (int i = 0; i < matrix.length; i++) {
      this.matrix[i] = matrix[i].clone();
    }
    this.form = form;
  }

  /** Returns W, row by row. */
  private double[] whitening() {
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
        TriangularSolver_DDRM.invertLower(known, mean.length);
      }
      if (!Double.isFinite(Vectors.sum(known))) {
        throw singular("");
      }
      whitening = known;
    }
    return known;
  }

  /** A precision comes back to front, as its factor must be an upper times a lower triangle. */
  private DMatrixRMaj checked() {
    int size = mean.length;
    for (double[] row : matrix) {
      if (row.length != matrix.length) {
        throw fault(
            "has " + matrix.length + " rows, but one of them has " + row.length + " numbers");
      }
    }
    if (matrix.length != size || size == 0) {
      throw fault("has " + matrix.length + " rows, but the mean has " + size + " numbers");
    }
    for (int i = 0; i < size; i++) {
      Require.finite("a multivariate normal's mean", mean[i]);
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
    for (int i = 0; i < mean.length; i++) {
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

  private OutOfRange fault(String fault) {
    return new OutOfRange("a multivariate normal's " + form.word + " " + fault);
  }

  @Override
  public int numbers() {
    whitening();
    return mean.length;
  }

  @Override
  public Normal conditional(int k, IntToDoubleFunction earlier) {
    double[] w = whitening();
    int row = k * mean.length;
    double sum = 0;
    for (int j = 0; j < k; j++) {
      sum += w[row + j] == 0 ? 0 : w[row + j] * (earlier.applyAsDouble(j) - mean[j]);
    }
    return new Normal(mean[k] - sum / w[row + k], 1 / w[row + k]);
  }

  @Override
  public double logDensity(double[] x) {
    if (x.length != numbers()) {
      throw new OutOfRange(
          "the value has " + x.length + " numbers, but its multivariate normal has " + mean.length);
    }
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += conditional(k, j -> x[j]).logDensity(x[k]);
    }
    return sum;
  }

  @Override
  public double[] sample(UniformRandomProvider random) {
    double[] x = new double[numbers()];
    for (int k = 0; k < x.length; k++) {
      x[k] = conditional(k, j -> x[j]).sample(random);
    }
    return x;
  }

  @Override
  public String toString() {
    return "a multivariate normal of " + mean.length + " numbers";
  }
}
