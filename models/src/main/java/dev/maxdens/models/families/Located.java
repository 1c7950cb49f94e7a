package dev.maxdens.models.families;

/** A prior that knows where its numbers lie, so that they can keep their place as it changes. */
public interface Located {
  /** Returns the location. */
  double location();

  /** Returns the scale. */
  double scale();

  /**
   * Whether both are only about the mean and standard deviation of the number itself, whatever its
   * bounds. If not, the prior keeps its shape as they change, and they are those of its free
   * coordinate: the number if it is real, its log if positive, and its logit if a probability.
   */
  default boolean isRough() {
    return false;
  }
}
