package dev.maxdens.core.engine;

import java.util.Arrays;

/**
 * The mean and variance of each coordinate of some points, by Welford's method. The libraries' own
 * cannot be put in a checkpoint.
 */
public final class RunningMoments {
  private final double[] means;
  private final double[] squares;
  private int count;

  /** Starts empty, for points of {@code size} coordinates. */
  public RunningMoments(int size) {
    means = new double[size];
    squares = new double[size];
  }

  /** Takes one more point. */
  public void add(double[] point) {
    double share = 1.0 / ++count;
    for (int k = 0; k < means.length; k++) {
      double deviation = point[k] - means[k];
      means[k] += deviation * share;
      squares[k] += deviation * (point[k] - means[k]);
    }
  }

  /** Returns the number of coordinates. */
  public int size() {
    return means.length;
  }

  /** Returns the number of points. */
  public int count() {
    return count;
  }

  /** Returns the mean of coordinate k. */
  public double mean(int k) {
    return means[k];
  }

  /** Returns the mean square of coordinate k about its mean; NaN if there are no points. */
  public double variance(int k) {
    return squares[k] / count;
  }

  /** Forgets all points. */
  public void clear() {
    Arrays.fill(means, 0);
    Arrays.fill(squares, 0);
    count = 0;
  }

  /** Saves or restores the sums. */
  public void exchange(Archive archive) {
    archive.exchange(means);
    archive.exchange(squares);
    count = archive.exchange(count);
  }
}
