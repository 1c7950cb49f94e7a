package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;

/**
 * A prior's tail beyond the last number that a double can distinguish from a bound. There the
 * density is a power of the distance from the bound, so its log is linear in the unconstrained
 * parameter.
 *
 * @param height the log density of the unconstrained parameter at that last number
 * @param slope the rate at which the log density falls from there
 */
public record PowerLaw(double height, double slope) {
  /** A smaller slope is lost in the rounding of two heights, and is found from the tail's mass. */
  private static final double LEAST_MEASURED = 1e-6;

  /** Returns the tail below or above {@code last}, given also the height at a distance within. */
  public static PowerLaw through(
      Continuous prior, boolean below, double last, double height, double within, double distance) {
    double slope = (within - height) / distance;
    if (slope < LEAST_MEASURED && !(prior instanceof Flat)) {
      slope = Math.exp(height) / (below ? prior.cdf(last) : prior.survival(last));
    }
    return new PowerLaw(height, slope);
  }

  /** Returns the log density at {@code distance} beyond the last number. */
  public double at(double distance) {
    return slope > 0 && slope < Double.POSITIVE_INFINITY
        ? height - slope * distance
        : Double.NEGATIVE_INFINITY;
  }
}
