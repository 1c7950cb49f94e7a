package dev.maxdens.models.families;

import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.LogTails;
import dev.maxdens.core.math.Saddlepoint;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** The Poisson distribution, given both its mean and the log of that. */
public record Poisson(double mean, double logMean) implements CountWithTails, UnboundedCount {
  /** Above 2³⁰, Commons Statistics draws from a normal instead. */
  private static final double LARGE_MEAN = 1e9;

  /** From here on, a draw's distance from its mean is lost to the rounding of a double. */
  private static final double UNRESOLVED_MEAN = 1e32;

  /** Checks the mean. */
  public Poisson {
    Require.within("a Poisson's mean", mean, 0, Double.POSITIVE_INFINITY);
  }

  @Override
  public double logMass(int k) {
    if (k > Saddlepoint.HUGE_COUNT) {
      return Saddlepoint.logGammaKernel(k, mean, logMean) - Math.log(k);
    }
    return k < 0 || mean == Double.POSITIVE_INFINITY
        ? Double.NEGATIVE_INFINITY
        : (k == 0 ? 0 : k * logMean) - mean - Gammas.logFactorial(k);
  }

  @Override
  public double sampleAnySize(UniformRandomProvider random) {
    if (mean > LARGE_MEAN) {
      return sampleLarge(random);
    }
    return mean == 0 ? 0 : PoissonDistribution.of(mean).createSampler(random).sample();
  }

  /** Skips to the time of a late arrival, which is Gamma, and counts on from there (Knuth). */
  private double sampleLarge(UniformRandomProvider random) {
    if (mean > UNRESOLVED_MEAN) {
      return mean;
    }
    // That this arrival comes after the end has a chance below 1e-80.
    double arrivals = Math.floor(mean - 20 * Math.sqrt(mean));
    double left = Math.max(0, mean - Variates.gamma(arrivals, random));
    return arrivals + new Poisson(left, Math.log(left)).sampleAnySize(random);
  }

  @Override
  public double logTail(int k, boolean lower) {
    return LogTails.gamma(k + 1.0, mean, logMean, !lower);
  }

  @Override
  public String toString() {
    return "Poisson(" + Text.number(mean) + ")";
  }
}
