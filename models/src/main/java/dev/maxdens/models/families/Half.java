package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.math.Logs;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The size of a draw from {@code whole}, which is symmetric about 0 with the scale {@code unit}.
 */
public record Half(Continuous whole, double unit) implements Continuous, Located {
  private static final double LOG_TWO = Math.log(2);

  @Override
  public double logDensity(double x) {
    return x < 0 ? Double.NEGATIVE_INFINITY : LOG_TWO + whole.logDensity(x);
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    return Math.abs(whole.sample(random));
  }

  @Override
  public double cdf(double x) {
    double survival = survival(x);
    return survival < 0.99 ? 1 - survival : Math.exp(logCdf(x));
  }

  @Override
  public double survival(double x) {
    return x <= 0 ? 1 : 2 * whole.survival(x);
  }

  @Override
  public double logCdf(double x) {
    return x <= 0 ? Double.NEGATIVE_INFINITY : logTail(x, true);
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : logTail(x, false);
  }

  private double logTail(double x, boolean lower) {
    if (whole instanceof StudentT student) {
      return student.logSize(x, lower);
    }
    double z = x / unit;
    if (z > 0.01) {
      double above = LOG_TWO + whole.logSurvival(x);
      return lower ? Logs.complement(above) : above;
    }
    // Near 0 the normal's tail rounds to a half; this is the series of erf.
    double series = Logs.log1p(-z * z * (1. / 6 - z * z / 40));
    double below = logDensity(0) + Math.log(x) + series;
    return lower ? below : Logs.complement(below);
  }

  @Override
  public double lower() {
    return 0;
  }

  /** Roughly the mean of the log, as {@link #scale} is its standard deviation. */
  @Override
  public double location() {
    return Math.log(unit) - 0.4;
  }

  @Override
  public double scale() {
    return 1.3;
  }
}
