package dev.maxdens.models.families;

import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The positive number for which (x / unit)^shape is a standard exponential. That of Commons
 * Statistics has no logs of its draws or tails, which small shapes and censoring need.
 */
public record Weibull(double shape, double logUnit) implements OfLogs, KnownTails {
  private static final double EULER = 0.5772156649015329;

  /** Checks the parameters. */
  public Weibull {
    Require.positive("a Weibull's shape", shape);
    Require.finite("the log of a Weibull's scale", logUnit);
  }

  @Override
  public double logDensityAtLog(double logX) {
    return logDensityOfLog(logX) - logX;
  }

  double logDensityOfLog(double logX) {
    double logHazard = shape * (logX - logUnit);
    return logHazard == Double.POSITIVE_INFINITY
        ? Double.NEGATIVE_INFINITY
        : Math.log(shape) + logHazard - Math.exp(logHazard);
  }

  @Override
  public double sampleLog(UniformRandomProvider random) {
    return logUnit + Math.log(Variates.exponential(random)) / shape;
  }

  /** Far enough down, the distribution function is the cumulative hazard, which would underflow. */
  @Override
  public double logCdf(double x) {
    double logHazard = x <= 0 ? Double.NEGATIVE_INFINITY : shape * (Math.log(x) - logUnit);
    return logHazard < -40 ? logHazard : Logs.complement(-Math.exp(logHazard));
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : -Math.exp(shape * (Math.log(x) - logUnit));
  }

  @Override
  public double location() {
    return logUnit - EULER / shape;
  }

  @Override
  public double scale() {
    return Math.PI / Math.sqrt(6) / shape;
  }

  @Override
  public String toString() {
    return "Weibull(" + Text.number(shape) + ", " + Text.number(Math.exp(logUnit)) + ")";
  }
}
