package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Archive;
import java.util.Arrays;

/**
 * Estimates the integrated autocorrelation time of each feature within one warm-up window by the
 * method of batch means, to check the mixing that {@link SquaredJumps} predicts.
 */
final class Autocorrelations {
  /** The number of batches in a window, which estimates an autocorrelation time to about 30%. */
  private static final int BATCHES = 24;

  private static final int LEAST_LENGTH = 3;

  /**
   * An autocorrelation time counts as longer than predicted only if it exceeds the prediction by
   * this factor, which seldom happens by chance.
   */
  private static final double CLEARLY = 1.7;

  /**
   * If successive batch means have a correlation above this, which seldom happens by chance, the
   * batches are too short to capture the full autocorrelation time.
   */
  private static final double LINKED = 0.45;

  /**
   * Six running totals for each feature, measured relative to its first value in the window: (0)
   * the sum; (1) the sum of squares; (2) the sum of the current batch; (3) the sum of the previous
   * batch; (4) the sum of the squared batch sums; and (5) the sum of the squared differences
   * between successive batch sums.
   */
  private final double[][] sums;

  private final double[] origin;
  private int length;
  private int count;

  Autocorrelations(int features) {
    sums = new double[6][features];
    origin = new double[features];
  }

  /** Begins a window that is expected to last about {@code steps} steps. */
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
   * Returns the fraction of the {@code expected} jump distance per step that feature f actually
   * achieved. It is 1 unless the feature clearly mixed more slowly than expected.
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

  /**
   * Returns the fraction of the {@code expected} jump distance that would explain the observed
   * autocorrelation {@code time}. If {@code linked}, the time has been corrected for the
   * correlation between batches; it is then twice as uncertain, so the threshold is squared.
   */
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
   * Returns the autocorrelation time that batch means would estimate for an AR(1) process with
   * lag-one autocorrelation exp(−{@code earning}). If {@code linked}, it includes the correction
   * for the correlation between successive batches.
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
