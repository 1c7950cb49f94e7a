package dev.maxdens.proposals.vector;

import dev.maxdens.core.Proposal;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A multivariate Student t with scale matrix L Lᵀ, for a lower triangular L, whose far tails are
 * stretched along each column of L. An ordinary t spreads its tail mass over all directions, so it
 * is too light where a single coordinate is extreme, and an independence sampler would stick there.
 */
public final class Student implements Proposal<double[]> {
  /**
   * The number of points needed to estimate the variances. Estimating the correlations needs two
   * more for each coordinate.
   */
  static final int LEAST_POINTS = 12;

  private static final double LEAST_DEGREES = 4;

  /**
   * The variances are enlarged by this fraction, divided by the dimension. A proposal that is too
   * wide loses a few acceptances, whereas one that is too narrow sticks in the tails.
   */
  private static final double MARGIN = 0.5;

  /**
   * Where the stretching of the tails begins. A standardised coordinate whose magnitude exceeds
   * this by y is mapped to one that exceeds it by sinh y.
   */
  private static final double KNEE = 1.9;

  /**
   * The Mahalanobis distance at which the distribution is truncated. The tails would otherwise
   * extend to where a density that is written on the constrained scale fails numerically.
   */
  private static final double REACH = 40;

  private final double[] centre;
  private final double[][] factor;
  private final double degrees;

  /** Row i of the triangular {@code factor} holds only its first i + 1 entries. */
  Student(double[] centre, double[][] factor, double degrees) {
    this.centre = centre;
    this.factor = factor;
    this.degrees = degrees;
  }

  /**
   * Returns a t fitted to the moments of {@code points}, with a diagonal scale matrix if there are
   * too few points to estimate correlations. Returns null if their covariance is singular.
   */
  public static @Nullable Student fit(double[][] points) {
    int size = points[0].length;
    double[] mean = new double[size];
    for (double[] point : points) {
      Vectors.add(mean, 1.0 / points.length, point);
    }
    double[][] covariance = new double[size][size];
    for (double[] point : points) {
      double[] deviation = Vectors.plus(point, -1, mean);
      for (int i = 0; i < size; i++) {
        Vectors.add(covariance[i], deviation[i] / points.length, deviation);
      }
    }
    if (points.length < LEAST_POINTS + 2 * size) {
      for (int i = 0; i < size; i++) {
        double variance = covariance[i][i];
        Arrays.fill(covariance[i], 0);
        covariance[i][i] = variance;
      }
    } else if (size >= Spectrum.LEAST_SIZE) {
      Spectrum.clean(covariance, points);
    }

    // This jitter only guards against rounding error. Real shrinkage towards the diagonal would
    // hide a thin ridge.
    for (int i = 0; i < size; i++) {
      covariance[i][i] *= 1 + 1e-13;
    }
    DMatrixRMaj matrix = new DMatrixRMaj(covariance);
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(matrix)
        || !Double.isFinite(Vectors.sum(matrix.data))) {
      return null;
    }
    double[][] factor = new double[size][];
    for (int i = 0; i < size; i++) {
      factor[i] = Arrays.copyOfRange(matrix.data, i * size, i * size + i + 1);
    }
    return new Student(mean, factor, 10 + 2 * size).withTailsOf(points);
  }

  /**
   * Chooses the degrees of freedom ν to match Mardia's kurtosis of the points, which for a t is (ν
   * − 2) / (ν − 4) times that of a normal. The result deliberately errs on the wide side.
   */
  private Student withTailsOf(double[][] points) {
    double kurtosis = 0;
    for (double[] point : points) {
      double[] standard = standardised(point);
      double distance = Vectors.dot(standard, standard);
      kurtosis += distance * distance / (points.length * size() * (size() + 2.0));
    }

    double nu = kurtosis > 1 ? Math.min(degrees, LEAST_DEGREES + 2 / (kurtosis - 1)) : degrees;
    double forNoise = 1 + Math.min(0.5, (double) size() / points.length);
    double scale = Math.sqrt((nu - 1) / nu * forNoise * (1 + MARGIN / size()));
    for (int i = 0; i < factor.length; i++) {
      factor[i] = Vectors.times(scale, factor[i]);
    }
    return new Student(centre, factor, nu);
  }

  int size() {
    return centre.length;
  }

  /** Returns log det L, which is the log volume of the distribution up to a constant. */
  double logVolume() {
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      sum += Math.log(factor[i][i]);
    }
    return sum;
  }

  /** Returns {@code point} moved by {@code length} along column d of L. */
  double[] along(int d, double[] point, double length) {
    for (int i = d; i < point.length; i++) {
      point[i] += length * factor[i][d];
    }
    return point;
  }

  @Override
  public double[] sample(UniformRandomProvider random) {
    double[] standard = Variates.normals(size(), random);
    return drawnOut(Vectors.times(stretch(degrees, degrees, random), standard));
  }

  /**
   * Draws a Crank–Nicolson proposal from {@code from}. A block of {@code count} consecutive
   * standardised coordinates is updated with the given {@code correlation}, and the others are
   * unchanged. The t is a scale mixture of normals with a Gamma precision, so this draws the
   * precision given the current point, and then takes an autoregressive normal step. The proposal
   * is reversible with respect to the t, so its Hastings ratio is that of an independent draw.
   */
  double[] sampleFrom(double[] from, int count, double correlation, UniformRandomProvider random) {
    double[] standard = standardised(from);
    drawIn(standard);
    double scale = stretch(degrees + size(), degrees + Vectors.dot(standard, standard), random);
    for (int k = 0, i = count < size() ? random.nextInt(size()) : 0;
        k < count;
        k++, i = i + 1 == size() ? 0 : i + 1) {
      standard[i] = scale * CrankNicolson.step(standard[i] / scale, correlation, random);
    }
    return drawnOut(standard);
  }

  private static double stretch(double freedom, double squares, UniformRandomProvider random) {
    return Math.sqrt(squares / 2 / Variates.gamma(freedom / 2, random));
  }

  /**
   * Maps standardised coordinates of the t to a point, by stretching the tails and then applying
   * the scale and the centre. It overwrites {@code standard}.
   */
  private double[] drawnOut(double[] standard) {
    double[] point = new double[size()];
    for (int i = 0; i < point.length; i++) {
      double excess = Math.abs(standard[i]) - KNEE;
      if (excess > 0) {
        standard[i] = Math.copySign(KNEE + Math.sinh(excess), standard[i]);
      }
      point[i] = centre[i] + Vectors.dot(factor[i], standard);
    }
    return point;
  }

  /**
   * Undoes the stretching of the tails in place, and returns the log Jacobian of that inverse map.
   */
  private static double drawIn(double[] standard) {
    double logJacobian = 0;
    for (int i = 0; i < standard.length; i++) {
      if (Math.abs(standard[i]) > KNEE) {
        double sinh = Math.abs(standard[i]) - KNEE;
        double cosh = Math.sqrt(1 + sinh * sinh);
        standard[i] = Math.copySign(KNEE + Math.log(sinh + cosh), standard[i]);
        logJacobian -= Math.log(cosh);
      }
    }
    return logJacobian;
  }

  /**
   * Returns the log density without its normalising constant, which cancels in the Hastings ratio.
   * It is −∞ beyond the truncation distance, where a jump must neither start nor end.
   */
  @Override
  public double logDensity(double[] point) {
    double[] standard = standardised(point);
    if (!(Vectors.dot(standard, standard) < REACH * REACH)) {
      return Double.NEGATIVE_INFINITY;
    }
    double logJacobian = drawIn(standard);
    return logJacobian
        - (degrees + size()) / 2 * Math.log(degrees + Vectors.dot(standard, standard));
  }

  private double[] standardised(double[] point) {
    double[] solved = new double[size()];
    for (int i = 0; i < solved.length; i++) {
      solved[i] = (point[i] - centre[i] - Vectors.dot(factor[i], solved)) / factor[i][i];
    }
    return solved;
  }

  /** Saves {@code student} and returns it, or returns the saved one. Either may be null. */
  static @Nullable Student exchange(@Nullable Student student, Archive archive) {
    int size = archive.exchange(student == null ? 0 : student.size());
    if (size == 0) {
      return null;
    }
    Student held = archive.isReading() ? null : student;
    double[] centre = archive.exchange(held == null ? new double[size] : held.centre);
    double[][] factor = new double[size][];
    Arrays.setAll(factor, i -> archive.exchange(held == null ? new double[i + 1] : held.factor[i]));
    return new Student(centre, factor, archive.exchange(held == null ? 0 : held.degrees));
  }
}
