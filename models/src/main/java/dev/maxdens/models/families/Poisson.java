package dev.maxdens.models.families;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** The Poisson distribution, given both its mean and the log of that. */
public record Poisson(double mean, double logMean) implements Discrete {
  /** Checks the mean. */
  public Poisson {
    Require.within("a Poisson's mean", mean, 0, Double.MAX_VALUE);
  }

  @Override
  public double logMass(int k) {
    return k < 0
        ? Double.NEGATIVE_INFINITY
        : (k == 0 ? 0 : k * logMean) - mean - Gammas.logFactorial(k);
  }

  @Override
  public Integer sample(UniformRandomProvider random) {
    Require.within("the mean of a count that is drawn", mean, 0, 1e9);
    return mean == 0 ? 0 : PoissonDistribution.of(mean).createSampler(random).sample();
  }

  @Override
  public String toString() {
    return "Poisson(" + Text.number(mean) + ")";
  }
}
