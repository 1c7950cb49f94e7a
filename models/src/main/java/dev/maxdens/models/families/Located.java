package dev.maxdens.models.families;

/**
 * A prior with a location and a scale, so that a value can keep its standardised residual when the
 * prior changes.
 */
public interface Located {
  /** Returns the location. */
  double location();

  /** Returns the scale. */
  double scale();

  /**
   * Whether the location and scale are only roughly the mean and standard deviation of the number
   * itself, whatever its bounds. If not, the prior keeps its shape as they change, and they refer
   * to the unconstrained parameter: the number if it is real, its log if positive, and its logit if
   * a probability.
   */
  default boolean isRough() {
    return false;
  }
}
