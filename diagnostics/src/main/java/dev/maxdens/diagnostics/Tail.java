package dev.maxdens.diagnostics;

import dev.maxdens.diagnostics.internal.Pareto;
import dev.maxdens.diagnostics.internal.Ranking;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * One tail of a variable's draws, judged by whether it spoils the mean's Monte Carlo error. Only
 * ratios of differences are used, so neither the variable's location nor its scale has any effect.
 */
record Tail(Ranking ranking, Rescaling rescaling, boolean upper) {
  /** From this Pareto k on there is no variance, and so no Monte Carlo error. */
  private static final double INFINITE_VARIANCE = 0.5;

  /** From this k on there is no fourth moment, so an estimate of the variance has no error bar. */
  private static final double INFINITE_KURTOSIS = 0.25;

  /** What a log-normal with a log sd of 1 shows in a sample: the heaviest tail taken as light. */
  private static final double HEAVIEST_LIGHT = 0.3;

  /** So many standard errors keep a summary of hundreds of light tails free of false alarms. */
  private static final double ERRORS = 4;

  /** Of the variance, the outer 1% must hold this: half as much again as an exponential's do. */
  private static final double LEAST_SHARE_OF_VARIANCE = 1.0 / 3;

  /** The farthest draw over the outer 1%'s nearest; for a k of 1/2 it is about 3 or more. */
  private static final double LEAST_REACH = 1.5;

  /** Chains linger in a tail whose ESS is below this share of the median's. */
  private static final double LINGERING = 1.0 / 3;

  /** With fewer draws in a tail, k is not worth estimating. */
  private static final int LEAST_FITTED = 20;

  /** A longer tail is thinned evenly, which bounds the cost and hardly moves k. */
  private static final int MOST_FITTED = 1000;

  /**
   * Whether the tail is too heavy.
   *
   * @param mean the mean of the rescaled draws
   * @param squares their sum of squares about it
   * @param ess the ESS of this tail's 5% quantile
   * @param medianEss that of the median, which is seldom needed
   */
  boolean isHeavy(double mean, double squares, double ess, DoubleSupplier medianEss) {
    int count = ranking.size();
    if (squaresOfOuter(count / 100, mean) < LEAST_SHARE_OF_VARIANCE * squares
        || !keepsSpreading()) {
      return false;
    }
    // The length of the tail is that of posterior and loo.
    double efficiency = Math.min(1, ess / count);
    int length = (int) Math.min(count / 5.0, 3 * Math.sqrt(count / efficiency));
    double noise = ERRORS * Pareto.error(HEAVIEST_LIGHT, length * efficiency);
    if (shape(length) > Math.max(INFINITE_VARIANCE, HEAVIEST_LIGHT + noise)) {
      return true;
    }
    // Chains that enter a tail seldom and stay long have usually missed its far end. That lowers k,
    // the mean and its error together, so less is asked of k, and of the part that they did see.
    return ess < LINGERING * medianEss.getAsDouble() && shape(count / 5) > INFINITE_KURTOSIS;
  }

  /**
   * Whether distances from the median grow by a larger factor beyond the outer 5% than from the
   * quartile to there, as under any power law. A spike with a light slab, such as a Gamma of small
   * shape, does the opposite, and a small distant mode ends abruptly, though a fit to either has a
   * large k.
   */
  private boolean keepsSpreading() {
    int count = ranking.size();
    double median = draw(count / 2);
    double inner = draw(count / 4) - median;
    double outer = draw(count / 20) - median;
    double farthest = draw(0) - median;
    return farthest / outer > outer / inner
        && farthest > LEAST_REACH * (draw(count / 100) - median);
  }

  private double squaresOfOuter(int length, double mean) {
    double centre = upper ? mean : -mean;
    double sum = 0;
    for (int depth = 0; depth < length; depth++) {
      double distance = draw(depth) - centre;
      sum += distance * distance;
    }
    return sum;
  }

  /** Pareto k of the outer {@code length} draws, less any that tie with the next; else NaN. */
  private double shape(int length) {
    double threshold = draw(length);
    int fitted = Math.min(length, MOST_FITTED);
    double[] excesses =
        IntStream.range(0, fitted)
            .mapToDouble(i -> draw((int) ((fitted - i - 0.5) * length / fitted)) - threshold)
            .filter(excess -> excess > 0)
            .toArray();
    return excesses.length < LEAST_FITTED ? Double.NaN : Pareto.fit(excesses).shape();
  }

  /** The rescaled draw that has {@code depth} beyond it, mirrored if this is the lower tail. */
  private double draw(int depth) {
    return upper
        ? rescaling.apply(ranking.get(ranking.size() - 1 - depth))
        : -rescaling.apply(ranking.get(depth));
  }
}
