package dev.maxdens.core.tempering;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * Learns the powers of a ladder. The rates at which swaps are rejected add up to a barrier between
 * the two ends; it spaces the rungs evenly along that, and takes as many as the barrier needs. Not
 * API.
 */
public final class Spacing {
  /** Round trips cost least when about half of the swaps fail. The evidence gains from fewer. */
  private static final double REJECTION = 0.4;

  private static final int LEAST_RUNGS = 3;
  private static final int MOST_FIRST_RUNGS = 24;
  private static final int MOST_RUNGS = 200;
  private static final int REMEMBERED = 64;

  /** The latest log likelihoods at the hot end and at the cold. */
  private final double[][] ends = new double[2][REMEMBERED];

  /** How far from each end the target stays about the same, by the latest reckoning. */
  private final double[] straight = new double[2];

  private double[] rejections = new double[0];
  private int count;

  /** Starts with nothing seen. */
  public Spacing() {}

  /** Returns the powers to start with, given a source of log likelihoods under the reference. */
  public double[] first(DoubleSupplier hot) {
    Arrays.setAll(ends[0], k -> hot.getAsDouble());
    Arrays.setAll(straight, this::straightAt);
    double length = stretch(1) - stretch(0);
    rejections = new double[] {REJECTION * Math.min(length, MOST_FIRST_RUNGS)};
    count = 1;
    return next(new double[] {0, 1});
  }

  /** Takes the log likelihood at each rung after a step. */
  public void observe(double[] powers, double[] logLikelihoods) {
    ends[0][count % REMEMBERED] = logLikelihoods[0];
    ends[1][count++ % REMEMBERED] = logLikelihoods[powers.length - 1];
    for (int k = 0; k < rejections.length; k++) {
      rejections[k] += 1 - Math.exp(Math.min(0, logSwapRatio(powers, logLikelihoods, k)));
    }
  }

  /** Returns the log of the ratio by which rungs k and k + 1 swap their states. */
  public static double logSwapRatio(double[] powers, double[] logLikelihoods, int k) {
    return (powers[k + 1] - powers[k]) * (logLikelihoods[k] - logLikelihoods[k + 1]);
  }

  /** Returns better powers than those that were observed. */
  public double[] next(double[] powers) {
    Arrays.setAll(straight, this::straightAt);
    double total = Vectors.sum(rejections) + 1e-6 * rejections.length;
    int rungs =
        Math.max(LEAST_RUNGS, Math.min(MOST_RUNGS, 1 + (int) Math.ceil(total / count / REJECTION)));
    double[] next = new double[rungs];
    double before = 0;
    for (int rung = 1, k = 0; rung < rungs - 1; rung++) {
      double wanted = total * rung / (rungs - 1);
      while (before + rejections[k] + 1e-6 < wanted) {
        before += rejections[k++] + 1e-6;
      }
      double share = (wanted - before) / (rejections[k] + 1e-6);
      double power = unstretch((1 - share) * stretch(powers[k]) + share * stretch(powers[k + 1]));
      next[rung] = Math.min(1, Math.max(power, Math.nextUp(next[rung - 1])));
    }
    next[rungs - 1] = 1;
    rejections = new double[rungs - 1];
    count = 0;
    return next;
  }

  /**
   * Returns a scale on which the barrier is about even: the logit of the power, but straight at
   * each end, for as far as the target there does not change.
   */
  public double stretch(double power) {
    return Math.log((power + straight[0]) / (1 - power + straight[1]));
  }

  private double unstretch(double stretched) {
    double odds = Math.exp(stretched);
    return (odds * (1 + straight[1]) - straight[0]) / (1 + odds);
  }

  private double straightAt(int end) {
    double[] sorted = Arrays.stream(ends[end]).filter(Double::isFinite).sorted().toArray();
    double spread =
        sorted.length < 4 ? 1 : sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
    return 1 / Math.max(1, Math.min(spread, end == 0 ? 1e100 : 1e12));
  }

  /** Saves or restores what has been seen. */
  public void exchange(Archive archive) {
    rejections = archive.exchange(Arrays.copyOf(rejections, archive.exchange(rejections.length)));
    archive.exchange(ends[0]);
    archive.exchange(ends[1]);
    count = archive.exchange(count);
  }
}
