package dev.maxdens.core;

/**
 * A closed interval within [0, 1]. A bound below 1e-323 or within 1e-16 of 1 rounds to 0 or 1;
 * {@link Beta#quantile} has no such limit.
 *
 * @param lower the lower bound
 * @param upper the upper bound
 */
public record Interval(double lower, double upper) {
  /** Whether {@code x} lies in the interval. */
  public boolean contains(double x) {
    return lower <= x && x <= upper;
  }
}
