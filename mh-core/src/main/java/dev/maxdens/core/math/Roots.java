package dev.maxdens.core.math;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Roots of functions of one variable, to the last few bits. Not API. */
public final class Roots {
  private static final BrentSolver SOLVER = new BrentSolver(2e-16, 2e-16, 0);

  private Roots() {}

  /** Returns a root of {@code function}, whose signs at {@code low} and {@code high} differ. */
  public static double between(DoubleUnaryOperator function, double low, double high) {
    return SOLVER.findRoot(function, low, high);
  }

  /** Returns where {@code rising} crosses zero, searching from {@code start} in doubling steps. */
  public static double near(DoubleUnaryOperator rising, double start, double firstStep) {
    double direction = rising.applyAsDouble(start) > 0 ? -1 : 1;
    double inner = start;
    for (double step = firstStep; Double.isFinite(step); step *= 2) {
      double outer = start + direction * step;
      if (direction * rising.applyAsDouble(outer) >= 0) {
        return between(rising, Math.min(inner, outer), Math.max(inner, outer));
      }
      inner = outer;
    }
    throw new ArithmeticException("no root on the way from " + start);
  }
}
