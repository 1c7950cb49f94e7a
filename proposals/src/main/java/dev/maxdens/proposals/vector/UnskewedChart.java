package dev.maxdens.proposals.vector;

import dev.maxdens.core.engine.Archive;
import org.jspecify.annotations.Nullable;

/**
 * Transforms each coordinate of a vector to be roughly symmetric, in the manner of Box and Cox: the
 * centred coordinate z becomes exp(λ z) / λ. The log of a scale parameter or of a gap has a long
 * lower tail, in which proposals from a symmetric fit would stick. For the log of a Gamma variable,
 * the transformation amounts to the variable's cube root. It is the identity until it has been
 * fitted.
 */
public final class UnskewedChart implements Chart<double[]> {
  /**
   * The limit on |λ| times the coordinate's standard deviation. A larger value would stretch the
   * opposite tail too far.
   */
  private static final double MOST_BEND = 0.5;

  private final double[] centres;
  private final double[] bends;

  /** Starts as the identity, for vectors of {@code size} coordinates. */
  public UnskewedChart(int size) {
    centres = new double[size];
    bends = new double[size];
  }

  /**
   * Chooses each λ to cancel the skewness of {@code points}. For a standardised coordinate, a small
   * λ adds about 3λ to the skewness.
   */
  public void learn(double[][] points) {
    for (int d = 0; d < bends.length; d++) {
      centres[d] = 0;
      for (double[] point : points) {
        centres[d] += point[d] / points.length;
      }
      double variance = 0;
      double third = 0;
      for (double[] point : points) {
        double z = point[d] - centres[d];
        variance += z * z / points.length;
        third += z * z * z / points.length;
      }
      double sd = Math.sqrt(variance);
      double bend = Math.max(-MOST_BEND, Math.min(-third / (variance * sd) / 3, MOST_BEND));
      bends[d] = Math.abs(bend) > 0.05 ? bend / sd : 0;
    }
  }

  @Override
  public double[] coordinates(double[] state) {
    double[] coordinates = new double[bends.length];
    for (int d = 0; d < bends.length; d++) {
      coordinates[d] =
          bends[d] == 0 ? state[d] : Math.exp(bends[d] * (state[d] - centres[d])) / bends[d];
    }
    return coordinates;
  }

  @Override
  public double @Nullable [] state(double[] coordinates) {
    for (int d = 0; d < bends.length; d++) {
      if (bends[d] != 0) {
        if (!(bends[d] * coordinates[d] > 0)) {
          return null;
        }
        coordinates[d] = centres[d] + Math.log(bends[d] * coordinates[d]) / bends[d];
      }
    }
    return coordinates;
  }

  @Override
  public double logJacobian(double[] state) {
    double sum = 0;
    for (int d = 0; d < bends.length; d++) {
      sum -= bends[d] * (state[d] - centres[d]);
    }
    return sum;
  }

  /** Saves or restores the fitted transformation. */
  public void exchange(Archive archive) {
    archive.exchange(centres);
    archive.exchange(bends);
  }
}
