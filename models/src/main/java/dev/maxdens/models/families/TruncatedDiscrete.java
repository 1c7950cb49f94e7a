package dev.maxdens.models.families;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import org.apache.commons.rng.UniformRandomProvider;

/** An integer given that it lies between two bounds, both included. */
public record TruncatedDiscrete(Discrete whole, int lower, int upper, double logTotal)
    implements Discrete {
  /** Returns the part of {@code whole} between the bounds, which must hold some of its mass. */
  public static TruncatedDiscrete of(Discrete whole, int lower, int upper) {
    int low = Math.max(lower, whole.lower());
    int high = Math.min(upper, whole.upper());
    return new TruncatedDiscrete(
        whole, low, high, Truncated.requireMass(Tails.logBetween(whole, low, high)));
  }

  /**
   * Returns the part of {@code counts} from 1 on. A hurdle makes one for each observation, so the
   * mass comes from that of 0, which is far cheaper than a tail, unless that would lose digits.
   */
  public static TruncatedDiscrete aboveZero(Discrete counts) {
    double logZero = counts.logMass(0);
    return counts.lower() != 0 || Tails.isNearlyAll(logZero)
        ? of(counts, 1, Integer.MAX_VALUE)
        : new TruncatedDiscrete(counts, 1, counts.upper(), Logs.complement(logZero));
  }

  @Override
  public double logMass(int k) {
    return k < lower || k > upper ? Double.NEGATIVE_INFINITY : whole.logMass(k) - logTotal;
  }

  @Override
  public Integer sample(UniformRandomProvider random) {
    while (logTotal > Truncated.LOG_LARGE_MASS) {
      int k = whole.sample(random);
      if (k >= lower && k <= upper) {
        return k;
      }
    }
    double level = -Variates.exponential(random);
    long fails = lower - 1L;
    long passes = upper;
    for (long step = 1; passes - fails > 1; step *= 2) { // Gallops up, and then bisects.
      int k = (int) (fails + Math.min(step, (passes - fails) / 2));
      if (logUpTo(k) >= level) {
        passes = k;
      } else {
        fails = k;
      }
      step = Math.min(step, Integer.MAX_VALUE);
    }
    return (int) passes;
  }

  @Override
  public double logCdf(int k) {
    double log = logUpTo(k);
    return Tails.isNearlyAll(log) ? Logs.complement(logAbove(k)) : log;
  }

  @Override
  public double logSurvival(int k) {
    double log = logAbove(k);
    return Tails.isNearlyAll(log) ? Logs.complement(logUpTo(k)) : log;
  }

  private double logUpTo(int k) {
    return Math.min(0, Tails.logBetween(whole, lower, Math.min(k, upper)) - logTotal);
  }

  private double logAbove(int k) {
    return k >= upper
        ? Double.NEGATIVE_INFINITY
        : Math.min(0, Tails.logBetween(whole, Math.max(k + 1, lower), upper) - logTotal);
  }
}
