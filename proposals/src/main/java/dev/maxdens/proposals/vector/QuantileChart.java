package dev.maxdens.proposals.vector;

import dev.maxdens.core.engine.Archive;
import java.util.Arrays;

/**
 * Transforms each coordinate of a vector to be roughly normal, by the piecewise linear map from its
 * quantiles to those of a normal. A fit in this chart is a copula. It suits margins that no simple
 * formula describes, such as that of a precision under a vague Gamma prior, which has a peak and a
 * long plateau. It is the identity until it has been fitted.
 */
public final class QuantileChart implements Chart<double[]> {
  /** The normal distribution function at −2, −1.5, … and 2, where the knots of the map lie. */
  private static final double[] LEVELS = {
    0.0228, 0.0668, 0.1587, 0.3085, 0.5, 0.6915, 0.8413, 0.9332, 0.9772
  };

  /** By coordinate, the quantiles at the {@link #LEVELS}, which are mapped to 0, 1, 2 and so on. */
  private final double[][] knots;

  /** Starts as the identity, for vectors of {@code size} coordinates. */
  public QuantileChart(int size) {
    knots = new double[size][LEVELS.length];
    for (double[] own : knots) {
      for (int k = 0; k < own.length; k++) {
        own[k] = k;
      }
    }
  }

  /** Takes the quantiles of {@code points}, in each coordinate in which they are all distinct. */
  public void learn(double[][] points) {
    double[] sorted = new double[points.length];
    for (int d = 0; d < knots.length; d++) {
      for (int i = 0; i < sorted.length; i++) {
        sorted[i] = points[i][d];
      }
      Arrays.sort(sorted);
      double[] quantiles = new double[LEVELS.length];
      boolean rising = true;
      for (int k = 0; k < quantiles.length; k++) {
        quantiles[k] = sorted[(int) (LEVELS[k] * sorted.length)];
        rising &= k == 0 || quantiles[k] > quantiles[k - 1];
      }
      knots[d] = rising ? quantiles : knots[d];
    }
  }

  @Override
  public int fittedNumbers() {
    return knots.length * (LEVELS.length - 2);
  }

  /** Returns the piece that holds x. The outer pieces go on without end. */
  private static int piece(double[] own, double x) {
    int k = 0;
    while (k < own.length - 2 && x > own[k + 1]) {
      k++;
    }
    return k;
  }

  @Override
  public double[] coordinates(double[] state) {
    double[] coordinates = new double[state.length];
    for (int d = 0; d < state.length; d++) {
      int k = piece(knots[d], state[d]);
      coordinates[d] = k + (state[d] - knots[d][k]) / (knots[d][k + 1] - knots[d][k]);
    }
    return coordinates;
  }

  @Override
  public double[] state(double[] coordinates) {
    for (int d = 0; d < coordinates.length; d++) {
      int k = Math.max(0, Math.min((int) coordinates[d], LEVELS.length - 2));
      coordinates[d] = knots[d][k] + (coordinates[d] - k) * (knots[d][k + 1] - knots[d][k]);
    }
    return coordinates;
  }

  @Override
  public double logJacobian(double[] state) {
    double sum = 0;
    for (int d = 0; d < state.length; d++) {
      int k = piece(knots[d], state[d]);
      sum += Math.log(knots[d][k + 1] - knots[d][k]);
    }
    return sum;
  }

  /** Saves or restores the fitted transformation. */
  public void exchange(Archive archive) {
    for (double[] own : knots) {
      archive.exchange(own);
    }
  }
}
