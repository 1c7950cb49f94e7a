package dev.maxdens.models.families;

import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The number from {@code lower} on whose chance of exceeding x is (lower / x)^shape. That of
 * Commons Statistics has no log of that chance, and costs a power to set up.
 */
public record Pareto(double lower, double shape) implements KnownTails {
  /** Checks the parameters. */
  public Pareto {
    Require.positive("a Pareto's minimum", lower);
    Require.positive("a Pareto's shape", shape);
  }

  @Override
  public double logDensity(double x) {
    return x < lower || x == Double.POSITIVE_INFINITY
        ? Double.NEGATIVE_INFINITY
        : Math.log(shape) - Math.log(x) + logSurvival(x);
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    return Math.min(lower * Math.exp(Variates.exponential(random) / shape), Double.MAX_VALUE);
  }

  @Override
  public double logCdf(double x) {
    return x <= lower ? Double.NEGATIVE_INFINITY : Logs.complement(logSurvival(x));
  }

  @Override
  public double logSurvival(double x) {
    return x <= lower
        ? 0
        : -shape
            * (x < 2 * lower ? Logs.log1p((x - lower) / lower) : Math.log(x) - Math.log(lower));
  }
}
