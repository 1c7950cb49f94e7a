package dev.maxdens.models.families;

import org.apache.commons.rng.UniformRandomProvider;

/** A positive number with a normal log. */
public record LogNormal(Normal log) implements OfLogs {
  @Override
  public double logDensityAtLog(double logX) {
    return log.logDensity(logX) - logX;
  }

  @Override
  public double sampleLog(UniformRandomProvider random) {
    return log.sample(random);
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? 0 : log.cdf(Math.log(x));
  }

  @Override
  public double survival(double x) {
    return x <= 0 ? 1 : log.survival(Math.log(x));
  }

  @Override
  public double logCdf(double x) {
    return x <= 0 ? Double.NEGATIVE_INFINITY : log.logCdf(Math.log(x));
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : log.logSurvival(Math.log(x));
  }

  @Override
  public double location() {
    return log.location();
  }

  @Override
  public double scale() {
    return log.scale();
  }
}
