package dev.maxdens.models.families;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Continuous;
import org.apache.commons.rng.UniformRandomProvider;

/** A density of 1 between two bounds, of which at least one is infinite. */
public record Flat(double lower, double upper) implements Continuous {
  /** Returns its part between two bounds, which is a uniform if it has an end on either side. */
  public Continuous between(double from, double to) {
    double low = Math.max(from, lower);
    double high = Math.min(to, upper);
    return Double.isFinite(high - low) ? CommonsContinuous.uniform(low, high) : new Flat(low, high);
  }

  @Override
  public double logDensity(double x) {
    return x < lower || x > upper ? Double.NEGATIVE_INFINITY : 0;
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    throw improper();
  }

  @Override
  public double cdf(double x) {
    throw improper();
  }

  private static BadInputException improper() {
    return new BadInputException("a flat prior has no total, so no draws or distribution function");
  }
}
