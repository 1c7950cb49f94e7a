package dev.maxdens.models.families;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Continuous;
import org.apache.commons.rng.UniformRandomProvider;

/** A density of 1 between two bounds, of which at least one is infinite. */
public record Flat(double lower, double upper) implements Continuous {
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
