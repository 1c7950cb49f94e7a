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
 * A multivariate Student t, whose scale matrix is L Lᵀ for a lower triangular L, with its far tails
 * drawn out along each column of L. A t spreads its tails over all directions, so by itself it is
 * too thin where one coordinate alone goes far out, and jumps would stick there.
 */
public final class Student implements Proposal<double[]> {
  /** So many points show a spread; correlations need two more for each coordinate. */
  static final int LEAST_POINTS = 12;

  private static final double LEAST_DEGREES = 4;

  /** A coordinate of the t that exceeds this by y is drawn out to exceed it by sinh y. */
  private static final double KNEE = 1.9;

  /** In scales. The tails would go on to where a density that is written on values fails. */
  private static final double REACH = 40;

  private final double[] centre;
  private final double[][] factor;
  private final double degrees;

  /** The factor's row i holds its first i + 1 entries. */
  Student(double[] centre, double[][] factor, double degrees) {
    this.centre = centre;
    this.factor = factor;
    this.degrees = degrees;
  }

  /**
   * Returns the t with the moments of {@code points}, and no correlations if they are too few to
   * show those; null if they do not fill their space.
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

    // Shrinking toward the diagonal would hide a thin ridge, so this only guards the rounding.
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
   * Matches Mardia's kurtosis, which is (ν − 2) / (ν − 4) times a normal's, but errs on the wide
   * side.
   */
  private Student withTailsOf(double[][] points) {
    double kurtosis = 0;
    for (double[] point : points) {
      double[] standard = standardised(point);
      double distance = Vectors.dot(standard, standard);
      kurtosis += distance * distance / (points.length * size() * (size() + 2.0));
    }

    double nu = kurtosis > 1 ? Math.min(degrees, LEAST_DEGREES + 2 / (kurtosis - 1)) : degrees;
    double scale = Math.sqrt((nu - 1) / nu * (1 + Math.min(0.5, (double) size() / points.length)));
    for (int i = 0; i < factor.length; i++) {
      factor[i] = Vectors.times(scale, factor[i]);
    }
    return new Student(centre, factor, nu);
  }

  int size() {
    return centre.length;
  }

  /** Returns the log of the volume that it covers, up to a constant. */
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
   * Draws a point in which a run of {@code count} standard coordinates have some {@code
   * correlation} with those of {@code from}, and the others are the same. The t is a normal whose
   * precision is Gamma: this draws that precision given the point, and then takes an autoregressive
   * step. It is reversible under the t, so its Hastings ratio is a plain draw's.
   */
  double[] sampleFrom(double[] from, int count, double correlation, UniformRandomProvider random) {
    double[] standard = standardised(from);
    drawIn(standard);
    double squares = (1 - correlation * correlation) * (degrees + Vectors.dot(standard, standard));
    double stretch = stretch(degrees + size(), squares, random);
    for (int k = 0, i = count < size() ? random.nextInt(size()) : 0;
        k < count;
        k++, i = i + 1 == size() ? 0 : i + 1) {
      standard[i] = correlation * standard[i] + stretch * Variates.normal(random);
    }
    return drawnOut(standard);
  }

  private static double stretch(double freedom, double squares, UniformRandomProvider random) {
    return Math.sqrt(squares / 2 / Variates.gamma(freedom / 2, random));
  }

  /** Returns the point of the t's own standard coordinates, which it uses up. */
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

  /** Undoes the drawing out of the tails, and returns the log Jacobian of that. */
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
   * Leaves out the normalising constant, which cancels in a jump. It is −∞ beyond the reach, where
   * a jump must neither start nor end.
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
