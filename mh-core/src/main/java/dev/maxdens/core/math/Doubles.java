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
    long fails = order(Double.doubleToLongBits(from));
    long passes = order(Double.doubleToLongBits(to));
    while (true) {
      long middle = (fails & passes) + ((fails ^ passes) >> 1);
      if (middle == fails || middle == passes) {
        return Double.longBitsToDouble(order(passes));
      }
      if (test.test(Double.longBitsToDouble(order(middle)))) {
        passes = middle;
      } else {
        fails = middle;
      }
    }
  }

  /** Turns bits into a rank, and a rank back into bits. */
  private static long order(long bits) {
    return bits < 0 ? Long.MIN_VALUE - bits : bits;
  }
}
