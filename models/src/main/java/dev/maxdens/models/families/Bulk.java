package dev.maxdens.models.families;

/**
 * A prior that knows roughly where its numbers lie, though it need not be {@link Located}. Both
 * figures are those of the number itself, whatever its bounds.
 */
public interface Bulk {
  /** Returns a typical number. */
  double centre();

  /** Returns about the standard deviation. */
  double width();
}
