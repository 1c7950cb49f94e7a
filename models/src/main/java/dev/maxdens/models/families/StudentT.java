package dev.maxdens.models.families;

import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.LogTails;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import org.apache.commons.rng.UniformRandomProvider;

/** Student's t, shifted and scaled. With one degree of freedom it is the Cauchy. */
public record StudentT(double degrees, double location, double scale)
    implements KnownTails, Located {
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
    double logKernel = z < 1e100 ? Logs.log1p(z * z) : logOdds(Math.abs(x - location));
    double logBeta = degrees == 1 ? LOG_PI : Gammas.logBeta(0.5, degrees / 2);
    double unit = scale * root;
    double logUnit =
        unit >= Double.MIN_NORMAL && unit <= Double.MAX_VALUE
            ? Math.log(unit)
            : Math.log(scale) + Math.log(root);
    return -(degrees + 1) / 2 * logKernel - logBeta - logUnit;
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    double logPrecision = Variates.logGamma(degrees / 2, random) - Math.log(degrees / 2);
    double spread = Math.min(Math.exp(-logPrecision / 2), Double.MAX_VALUE);
    double x = location + scale * Variates.normal(random) * spread;
    return Math.max(-Double.MAX_VALUE, Math.min(x, Double.MAX_VALUE));
  }

  @Override
  public double logCdf(double x) {
    return logAbove(location - x);
  }

  @Override
  public double logSurvival(double x) {
    return logAbove(x - location);
  }

  private double logAbove(double offset) {
    double log = Tails.LOG_HALF + logSize(Math.abs(offset), false);
    return offset > 0 ? log : Logs.complement(log);
  }

  /**
   * The log of the chance of lying {@code within} a distance of the location, or else beyond it.
   * Commons Statistics squares the distance, which overflows, and has no logs.
   */
  double logSize(double distance, boolean within) {
    double z = distance / scale;
    if (degrees == 1 && z > 1e-300 && z < 1e300) {
      double smaller = Math.atan(Math.min(z, 1 / z)) * (2 / Math.PI);
      return (z < 1) == within ? Math.log(smaller) : Logs.log1p(-smaller);
    }
    double odds = logOdds(distance);
    return LogTails.beta(0.5, degrees / 2, -Logs.sum(0, -odds), -Logs.sum(0, odds), within);
  }

  /** The log of z² over the degrees of freedom. */
  private double logOdds(double distance) {
    double z = distance / scale / Math.sqrt(degrees);
    return z > 1e-300 && z < 1e300
        ? 2 * Math.log(z)
        : 2 * (Math.log(distance) - Math.log(scale)) - Math.log(degrees);
  }
}
