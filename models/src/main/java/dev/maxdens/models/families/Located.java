package dev.maxdens.models.families;

/**
 * A prior whose shape stays the same as its location and scale change. Both are those of the number
 * itself if it is real, of its log if it is positive, and of its logit if it is a probability.
 */
public interface Located {
  /** Returns the location. */
  double location();

  /** Returns the scale. */
  double scale();
}
