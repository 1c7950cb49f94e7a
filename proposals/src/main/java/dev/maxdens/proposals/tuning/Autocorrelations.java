package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Archive;
import java.util.Arrays;

/**
 * How fast each feature has really mixed from step to step in one window, by the means of batches.
 */
final class Autocorrelations {
  /** So many batches give an autocorrelation time to 30%. */
  private static final int BATCHES = 24;

  private static final int LEAST_LENGTH = 3;

  /**
   * A time is taken to be longer than expected only if it is so by this factor, which chance seldom
   * makes.
   */
  private static final double CLEARLY = 1.7;

  /**
   * By feature, from the window's first value: the sum, that of squares, the batch's sum, and the
   * squares of those.
   */
  private final double[][] sums;

  private final double[] origin;
  private int length;
  private int count;

  Autocorrelations(int features) {
    sums = new double[4][features];
    origin = new double[features];
  }

  /** Begins a window of about so many steps. */
  void begin(double steps) {
    length = (int) Math.round(steps / BATCHES);
    count = 0;
    Arrays.stream(sums).forEach(sum -> Arrays.fill(sum, 0));
  }

  void add(double[] features) {
    if (count++ == 0) {
      System.arraycopy(features, 0, origin, 0, origin.length);
    }
    for (int f = 0; f < origin.length && length >= LEAST_LENGTH; f++) {
      double value = features[f] - origin[f];
      sums[0][f] += value;
      sums[1][f] += value * value;
      sums[2][f] += value;
      if (count % length == 0) {
        sums[3][f] += sums[2][f] * sums[2][f];
        sums[2][f] = 0;
      }
    }
  }

  /**
   * Returns the share of an {@code expected} earning a step that feature f has had; 1 unless it is
   * clearly less.
   */
  double shareOf(int f, double expected) {
    int batches = length < LEAST_LENGTH ? 0 : count / length;
    double mean = sums[0][f] / count;
    double ofBatches = (sums[0][f] - sums[2][f]) / batches;
    double time =
        (sums[3][f] - batches * ofBatches * ofBatches)
            / (batches - 1)
            / length
            / (sums[1][f] / count - mean * mean);
    if (!(batches > BATCHES / 2 && time > CLEARLY * time(expected))) {
      return 1;
    }
    double share = 1;
    while (share > 0.1 && time(share * expected) < time) {
      share *= 0.9;
    }
    return share;
  }

  /**
   * Returns the autocorrelation time that the batches would show, were the correlation e^−earning a
   * step.
   */
  private double time(double earning) {
    double correlation = Math.exp(-Math.max(earning, 1e-4));
    double gap = 1 - correlation;
    return (1 + correlation) / gap
        - 2 * correlation * (1 - Math.pow(correlation, length)) / (length * gap * gap);
  }

  void exchange(Archive archive) {
    Arrays.stream(sums).forEach(archive::exchange);
    archive.exchange(origin);
    length = archive.exchange(length);
    count = archive.exchange(count);
  }
}
