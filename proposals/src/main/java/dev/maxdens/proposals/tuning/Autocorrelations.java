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
   * Successive batches whose means are more correlated than this, as chance seldom makes them, are
   * too short to show the whole time.
   */
  private static final double LINKED = 0.45;

  /**
   * By feature, from the window's first value: the sum, that of squares, and the batch's sum; then
   * the last batch's, and the squares of those sums and of their differences.
   */
  private final double[][] sums;

  private final double[] origin;
  private int length;
  private int count;

  Autocorrelations(int features) {
    sums = new double[6][features];
    origin = new double[features];
  }

  /** Begins a window of about so many steps. */
  void begin(double steps) {
    length = (int) Math.round(steps / BATCHES);
    count = 0;
    for (double[] sum : sums) {
      Arrays.fill(sum, 0);
    }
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
        double change = count == length ? 0 : sums[2][f] - sums[3][f];
        sums[3][f] = sums[2][f];
        sums[4][f] += sums[2][f] * sums[2][f];
        sums[5][f] += change * change;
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
    double squares = sums[4][f] - batches * ofBatches * ofBatches;
    double time = squares / (batches - 1) / length / (sums[1][f] / count - mean * mean);
    double link = 1 - sums[5][f] / (2 * squares);
    if (batches <= BATCHES / 2) {
      return 1;
    }
    double share = share(expected, time, false);
    return link > LINKED
        ? Math.min(share, share(expected, time * (1 + link) / (1 - link), true))
        : share;
  }

  /** A time that counts the link between batches is twice as uncertain. */
  private double share(double expected, double time, boolean linked) {
    if (!(time > (linked ? CLEARLY * CLEARLY : CLEARLY) * time(expected, linked))) {
      return 1;
    }
    double share = 1;
    while (share > 0.1 && time(share * expected, linked) < time) {
      share *= 0.9;
    }
    return share;
  }

  /**
   * Returns the autocorrelation time that the batches would show, with their link or without, were
   * the correlation e^−earning a step.
   */
  private double time(double earning, boolean linked) {
    double correlation = Math.exp(-Math.max(earning, 1e-4));
    double gap = 1 - correlation;
    double lost = 1 - Math.pow(correlation, length);
    double time = (1 + correlation) / gap - 2 * correlation * lost / (length * gap * gap);
    double link = correlation * lost * lost / (length * gap * gap) / time;
    return linked ? time * (1 + link) / (1 - link) : time;
  }

  void exchange(Archive archive) {
    Arrays.stream(sums).forEach(archive::exchange);
    archive.exchange(origin);
    length = archive.exchange(length);
    count = archive.exchange(count);
  }
}
