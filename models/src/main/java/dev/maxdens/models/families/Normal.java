package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.LogTails;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/** The normal distribution. */
public record Normal(double location, double scale) implements Continuous, Located {
  /** Checks the parameters. */
  public Normal {
    Require.finite("a normal's mean", location);
    Require.positive("a normal's standard deviation", scale);
  }

  /**
   * This and the hash are written out, as a record's generated ones take a cold JVM 20 ms to link.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Normal normal
        && Double.compare(location, normal.location) == 0
        && Double.compare(scale, normal.scale) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(location) + Double.hashCode(scale);
  }

  @Override
  public double logDensity(double x) {
    return logDensity(x, Math.log(scale));
  }

  /** Returns the log density, given the log of the scale. */
  public double logDensity(double x, double logScale) {
    double z = (x - location) / scale;
    return -0.5 * z * z - logScale - Gammas.HALF_LOG_TWO_PI;
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    return location + scale * Variates.normal(random);
  }

  @Override
  public double cdf(double x) {
    return NormalDistribution.of(0, 1).cumulativeProbability((x - location) / scale);
  }

  @Override
  public double survival(double x) {
    return NormalDistribution.of(0, 1).survivalProbability((x - location) / scale);
  }

  @Override
  public double logCdf(double x) {
    return LogTails.normal((location - x) / scale);
  }

  @Override
  public double logSurvival(double x) {
    return LogTails.normal((x - location) / scale);
  }
}
