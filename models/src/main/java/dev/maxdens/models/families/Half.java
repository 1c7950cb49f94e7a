package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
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
    return 1 - survival(x);
  }

  @Override
  public double survival(double x) {
    return x <= 0 ? 1 : 2 * whole.survival(x);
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
