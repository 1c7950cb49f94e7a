package dev.maxdens.core.math;

import java.util.function.DoublePredicate;

/** Searches among the doubles in their order, which suits a number of any size. Not API. */
public final class Doubles {
  private Doubles() {}

  /**
   * Returns the first double after {@code from}, on the way to {@code to}, that passes a test which
   * stays true from there on; or else {@code to}. It takes at most 64 tests.
   */
  public static double first(DoublePredicate test, double from, double to) {
    double fails = from;
    double passes = to;
    while (true) {
      double middle = midway(fails, passes);
      if (middle == fails || middle == passes) {
        return passes;
      }
      if (test.test(middle)) {
        passes = middle;
      } else {
        fails = middle;
      }
    }
  }

  /** Returns the double that has as many others on either side, between two. */
  private static double midway(double one, double other) {
    long first = order(Double.doubleToLongBits(one));
    long second = order(Double.doubleToLongBits(other));
    return Double.longBitsToDouble(order((first & second) + ((first ^ second) >> 1)));
  }

  /** Turns bits into a rank, and a rank back into bits. */
  private static long order(long bits) {
    return bits < 0 ? Long.MIN_VALUE - bits : bits;
  }
}
