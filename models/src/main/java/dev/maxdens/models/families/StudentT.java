package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.TDistribution;

/** Student's t, shifted and scaled. With one degree of freedom it is the Cauchy. */
public record StudentT(double degrees, double location, double scale)
    implements Continuous, Located {
  private static final double LOG_PI = Math.log(Math.PI);

  /** Checks the parameters. */
  public StudentT {
    Require.positive("the degrees of freedom", degrees);
    Require.finite("a location", location);
    Require.positive("a scale", scale);
  }

  @Override
  public double logDensity(double x) {
    double root = Math.sqrt(degrees);
    double z = Math.abs(x - location) / scale / root;
    double logKernel = z < 1e100 ? Logs.log1p(z * z) : 2 * Math.log(z);
    double logBeta = degrees == 1 ? LOG_PI : Gammas.logBeta(0.5, degrees / 2);
    return -(degrees + 1) / 2 * logKernel - logBeta - Math.log(scale * root);
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    double logPrecision = Variates.logGamma(degrees / 2, random) - Math.log(degrees / 2);
    return location + scale * Variates.normal(random) * Math.exp(-logPrecision / 2);
  }

  @Override
  public double cdf(double x) {
    return TDistribution.of(degrees).cumulativeProbability((x - location) / scale);
  }

  @Override
  public double survival(double x) {
    return TDistribution.of(degrees).survivalProbability((x - location) / scale);
  }
}
