package dev.maxdens.models.transports;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.math.Doubles;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Real;
import dev.maxdens.models.state.ChainState;
import org.apache.commons.rng.UniformRandomProvider;

/** Transports a continuous scalar to the same quantile of another prior. */
public final class Quantiles {
  /**
   * The search for a quantile stops once the error in the log tail probability is this small. It
   * has failed if the error never falls below {@link #ROUNDED}.
   */
  private static final double EXACT = 1e-10;

  private static final double ROUNDED = 1e-3;

  /**
   * The number of Newton steps that the search starts with. After them every second step is a
   * bisection, and 64 bisections can find any double.
   */
  private static final int NEWTON_STEPS = 6;

  private static final int MOST_STEPS = NEWTON_STEPS + 2 * Long.SIZE;

  /** The cost of one step of the search, in evaluations of a simple observation. */
  private static final double COST = 3;

  private static final int CHECKS = 4;

  private Quantiles() {}

  /**
   * Whether the derivative of the distribution function matches the density at a few random draws.
   * A user's own distribution may have an inaccurate distribution function, or none, since nothing
   * else in a run needs it.
   */
  public static boolean areReliable(Continuous prior, UniformRandomProvider random) {
    try {
      for (int check = 0; check < CHECKS; check++) {
        double x = prior.sample(random);
        double step = 1e-6 / Math.exp(prior.logDensity(x));
        double gradient = (prior.cdf(x + step) - prior.cdf(x - step)) / 2e-6;
        if (!(Math.abs(gradient - 1) < 1e-4)) {
          return false;
        }
      }
      return true;
    } catch (RuntimeException e) {
      return false;
    }
  }

  /**
   * Whether x is far enough from the prior's bounds. Next to a bound, many unconstrained states
   * round to the same value, so the reverse move could not recover the right one from its quantile.
   */
  private static boolean resolves(Continuous prior, double x) {
    return new Numbers(prior.lower(), prior.upper()).resolves(x);
  }

  /** See {@link NodeTransport#transport}. */
  static double transport(
      ChainState chain, int node, Numbers range, Continuous before, Continuous after) {
    Real from = (Real) chain.state(node);
    double share = before.cdf(from.value());
    boolean below = share < 0.5;
    double wanted = Math.log(below ? share : before.survival(from.value()));
    if (!Double.isFinite(wanted) || !resolves(before, from.value())) {
      return Double.NEGATIVE_INFINITY;
    }
    double low = Math.max(after.lower(), range.lower());
    double high = Math.min(after.upper(), range.upper());
    double x = from.value();
    double best = x;
    double least = ROUNDED;
    for (int step = 0; step < MOST_STEPS && least > EXACT && Math.nextUp(low) < high; step++) {
      chain.charge(COST);
      boolean bisects = !(x > low && x < high) || (step > NEWTON_STEPS && step % 2 == 1);
      x = bisects ? Doubles.midway(low, high) : x;
      double logTail = Math.log(below ? after.cdf(x) : after.survival(x));
      double excess = below ? logTail - wanted : wanted - logTail;
      if (Math.abs(excess) < least) {
        least = Math.abs(excess);
        best = x;
      }
      low = excess < 0 ? x : low;
      high = excess < 0 ? high : x;
      x -= excess * Math.exp(logTail - after.logDensity(x));
    }
    if (least == ROUNDED || !resolves(after, best)) {
      return Double.NEGATIVE_INFINITY;
    }
    Real to = best == from.value() ? from : range.of(best);
    chain.set(node, to);
    return range.logDensity(before, from) - range.logDensity(after, to);
  }
}
