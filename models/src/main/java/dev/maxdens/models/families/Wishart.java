package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Gamma;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.families.PositiveDefinite.Form;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The Wishart distribution of a precision Ω, whose density goes as det(Ω)^((degrees − size − 1) /
 * 2) exp(−tr(R Ω) / 2) for the rate matrix R; or the distribution of the inverse of that Ω.
 *
 * <p>Its numbers are unconstrained, and are those of Bartlett's decomposition. Ω is Tᵀ diag(τ) T,
 * where T is lower triangular with ones on its diagonal. So τᵢ is the precision of variable i given
 * the earlier ones, and row i of T holds minus its regression coefficients. Row by row, the numbers
 * are log τᵢ and then that row of T from the diagonal leftwards. The rows are independent, τᵢ is a
 * Gamma, and each entry of T is normal given those before it.
 */
public final class Wishart implements Joint<double[][]> {
  /** The distribution of the log of a Gamma. */
  record LogGamma(Gamma gamma) implements Continuous, Located {
    @Override
    public double logDensity(double x) {
      return UnconstrainedDensity.ofLog(gamma, x);
    }

    @Override
    public Double sample(UniformRandomProvider random) {
      return gamma.sampleLog(random);
    }

    @Override
    public double cdf(double x) {
      return gamma.cdf(Math.exp(x));
    }

    @Override
    public double location() {
      return Gammas.digamma(gamma.shape()) - Math.log(gamma.rate());
    }

    @Override
    public double scale() {
      return Gammas.sdOfLog(gamma.shape());
    }
  }

  private final double degrees;
  private final PositiveDefinite rate;
  private final Form form;
  private final int size;
  private volatile double @Nullable [] factor;

  /**
   * Takes R as the covariance of {@code rate}. The {@code form} says whether the value is Ω, a
   * precision, or its inverse, a covariance.
   */
  public Wishart(double degrees, PositiveDefinite rate, Form form) {
    this.degrees = degrees;
    this.rate = rate;
    this.form = form;
    size = rate.size();
    if (!(degrees > size - 1 && Double.isFinite(degrees))) {
      throw new OutOfRange(
          Text.format(
              "the degrees of freedom of %s must be finite and above %d, but are %s",
              this, size - 1, Text.number(degrees)));
    }
  }

  /** Returns whether its value is a precision or a covariance. */
  public Form form() {
    return form;
  }

  /** Returns the lower Cholesky factor of R, row by row. */
  private double[] factor() {
    double[] known = factor;
    if (known == null) {
      known = rate.factor();
      factor = known;
    }
    return known;
  }

  /** Returns the row that number k is in; for the count of all the numbers, that is the size. */
  public static int rowOf(int k) {
    return (int) ((Math.sqrt(8.0 * k + 1) - 1) / 2);
  }

  /** Returns the first number of a row, which is its log τ. */
  public static int startOf(int row) {
    return row * (row + 1) / 2;
  }

  @Override
  public int numbers() {
    factor();
    return startOf(size);
  }

  private double shape(int row) {
    return (degrees - size + row + 1) / 2;
  }

  /**
   * With R = C Cᵀ, a row t of T adds τ |Cᵀ t|² to tr(R Ω). The part of that sum for each column of
   * C holds one more entry of t than the part for the next column does.
   */
  @Override
  public Continuous conditional(int k, IntToDoubleFunction earlier) {
    double[] c = factor();
    int row = rowOf(k);
    int start = startOf(row);
    int column = row - (k - start);
    double diagonal = c[column * size + column];
    if (column == row) {
      return new LogGamma(Shapes.gamma(shape(row), diagonal * diagonal / 2));
    }
    double sum = c[row * size + column];
    for (int i = column + 1; i < row; i++) {
      double weight = c[i * size + column];
      sum += weight == 0 ? 0 : weight * earlier.applyAsDouble(start + row - i);
    }
    return new Normal(-sum / diagonal, Math.exp(-earlier.applyAsDouble(start) / 2) / diagonal);
  }

  /** Returns the precision or the covariance that has these {@code numbers}. */
  public static double[][] matrixOf(double[] numbers, Form form) {
    int size = rowOf(numbers.length);
    double[] w = new double[size * size];
    for (int i = 0; i < size; i++) {
      double root = Math.exp(numbers[startOf(i)] / 2);
      for (int left = 0; left <= i; left++) {
        w[i * size + i - left] = left == 0 ? root : root * numbers[startOf(i) + left];
      }
    }
    if (form == Form.COVARIANCE) {
      TriangularSolver_DDRM.invertLower(w, size);
    }
    return PositiveDefinite.product(w, size, form == Form.PRECISION);
  }

  /** Returns the numbers of a matrix; this undoes {@link #matrixOf}. */
  public static double[] numbersOf(PositiveDefinite matrix) {
    int size = matrix.size();
    double[] w = matrix.whitening();
    double[] numbers = new double[startOf(size)];
    for (int i = 0; i < size; i++) {
      double root = w[i * size + i];
      for (int left = 0; left <= i; left++) {
        numbers[startOf(i) + left] = left == 0 ? 2 * Math.log(root) : w[i * size + i - left] / root;
      }
    }
    return numbers;
  }

  @Override
  public double logDensity(double[][] x) {
    double[][] r = PositiveDefinite.product(factor(), size, false);
    PositiveDefinite value = new PositiveDefinite("the value", x, form);
    if (x.length != size) {
      throw value.fault("has " + x.length + " rows, but its family is " + this);
    }
    double[][] omega = value.precision();
    double power = form == Form.PRECISION ? degrees - size - 1 : degrees + size + 1;
    double sum = (power * value.logDeterminant() - degrees * rate.logDeterminant()) / 2;
    for (int i = 0; i < size; i++) {
      sum -= (Vectors.dot(r[i], omega[i]) + degrees * Math.log(2) + i * Math.log(Math.PI)) / 2;
      sum -= Gammas.logGamma(shape(i));
    }
    return sum;
  }

  @Override
  public double[][] sample(UniformRandomProvider random) {
    double[] numbers = new double[numbers()];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = conditional(k, j -> numbers[j]).sample(random);
    }
    return matrixOf(numbers, form);
  }

  @Override
  public String toString() {
    return (form == Form.PRECISION ? "a Wishart of " : "an inverse Wishart of ") + size + " rows";
  }
}
