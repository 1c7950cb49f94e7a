package dev.maxdens.core.math;

import java.util.function.DoubleUnaryOperator;

/**
 * Adaptive Gauss–Legendre integration of a function that is given by its log, with the result as a
 * log. It is by hand because the libraries' integrators take plain values, which underflow. Like
 * any quadrature, it can miss a narrow spike that shows at none of its points. Not API.
 */
public class Quadrature {
  static final double NONE = Double.NEGATIVE_INFINITY;

  private static final double[] NODES = {
    0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363
  };
  private static final double[] WEIGHTS = {
    0.362683783378362, 0.31370664587788727, 0.22238103445337448, 0.10122853629037626
  };

  /** A piece this far below the total, in logs, is lost in rounding. */
  private static final double NEGLIGIBLE = 40;

  /** Below this, a plain tail may have lost a third of its digits to a subtraction from 1. */
  private static final double TRUSTED = 1e-5;

  private final DoubleUnaryOperator logF;

  /** Bounds the work on a function that is noisy. */
  private int splitsLeft;

  double total = NONE;

  Quadrature(DoubleUnaryOperator logF, int splits) {
    this.logF = logF;
    this.splitsLeft = splits;
  }

  /**
   * Returns the log of the mass from x to the {@code end} of a support. That is the log of the
   * {@code plain} figure while it is accurate, and an integral of the density beyond.
   */
  public static double logTail(double plain, DoubleUnaryOperator logDensity, double x, double end) {
    if (!(plain < TRUSTED)) {
      return Math.log(plain);
    }
    return checked(logOutward(logDensity, x, end), plain);
  }

  /** Returns an integral, unless the {@code plain} figure shows that it missed some mass. */
  public static double checked(double log, double plain) {
    boolean missed = plain - Math.exp(log) > 1e-13 || (log == NONE && plain > 0);
    return missed ? Math.log(plain) : log;
  }

  /** Returns the log of the integral between two finite bounds, of which the first is the lower. */
  public static double logIntegral(DoubleUnaryOperator logF, double low, double high) {
    Quadrature sum = new Quadrature(logF, 2000);
    sum.add(low, high);
    return sum.total;
  }

  /**
   * Returns the log of the integral between {@code from} and {@code end}, which may be infinite, a
   * pole, or beyond where the function is positive. Pieces double in width on leaving {@code from},
   * and halve on nearing the end; where the doubles give out, a power law is carried on.
   */
  public static double logOutward(DoubleUnaryOperator logF, double from, double end) {
    Quadrature sum = new Quadrature(logF, 2000);
    double start = sum.at(from);
    if (from == end || Double.isInfinite(from) || start == NONE) {
      return NONE;
    }
    double last = end > from ? Math.nextDown(end) : Math.nextUp(end);
    double edge = sum.at(last) > NONE ? end : Doubles.first(x -> sum.at(x) == NONE, from, last);
    double change = Doubles.first(x -> Math.abs(sum.at(x) - start) > 1, from, edge);
    double step = Math.min(Math.abs(change - from), 1e300);
    double nearest = Math.max(1e-8 * Math.abs(edge), 1e-305);
    for (double x = from; ; step *= 2) {
      double left = Math.abs(edge - x);
      boolean open = Double.isInfinite(edge);
      double next = x + Math.copySign(Math.min(step, left / 2), end - from);
      if (open ? Math.abs(next) > 1e307 : left < nearest) {
        return Logs.sum(sum.total, sum.powerLaw(x, open ? 0 : edge, open));
      }
      double before = sum.total;
      double piece = sum.add(Math.min(x, next), Math.max(x, next));
      if (piece < before - NEGLIGIBLE) {
        return sum.total;
      }
      x = next;
    }
  }

  /** The integral from x, to infinity if {@code open} and else to the origin, of a power law. */
  private double powerLaw(double x, double origin, boolean open) {
    double other = origin + (x - origin) * (open ? 0.5 : 2);
    double power = (at(other) - at(x)) / Math.log((other - origin) / (x - origin));
    double rate = open ? -power - 1 : power + 1;
    double box = at(x) + Math.log(Math.abs(x - origin));
    return rate > 0 && Double.isFinite(rate) ? box - Math.log(rate) : box;
  }

  /** The log of the function. NaN, as a formula gives outside its support, counts as nothing. */
  double at(double x) {
    double log = logF.applyAsDouble(x);
    return log < Double.POSITIVE_INFINITY ? log : NONE;
  }

  /** Adds the integral over a piece to the total, and returns it. */
  final double add(double low, double high) {
    return refine(low, high, rule(low, high));
  }

  /** Halves a piece until the halves agree with the {@code coarse} figure for the whole. */
  double refine(double low, double high, double coarse) {
    double middle = middle(low, high);
    if (!(middle > low && middle < high) || splitsLeft <= 0) {
      total = Logs.sum(total, coarse);
      return coarse;
    }
    double left = rule(low, middle);
    double right = rule(middle, high);
    double fine = Logs.sum(left, right);
    double error =
        fine == coarse ? NONE : Math.max(fine, coarse) + Logs.complement(-Math.abs(fine - coarse));
    // A peak at an end, or a function too rough for the rule, can hide from both figures.
    double box = Math.max(at(low), at(high)) + Math.log(high - low);
    error = Math.max(error, box > fine + 3 ? box : NONE);
    error = Math.max(error, isRough(middle) ? fine : NONE);
    double sum = Logs.sum(total, fine);
    if (error == NONE || error - sum < Math.log(1e-12 * Math.max(1, Math.abs(sum) / 100))) {
      total = sum;
      return fine;
    }
    splitsLeft--;
    // The larger half goes first, so that the total soon shows what is negligible.
    return left > right
        ? Logs.sum(refine(low, middle, left), refine(middle, high, right))
        : Logs.sum(refine(middle, high, right), refine(low, middle, left));
  }

  double middle(double low, double high) {
    return low / 2 + high / 2;
  }

  boolean isRough(double x) {
    return false;
  }

  private double rule(double low, double high) {
    double half = high / 2 - low / 2;
    double[] logs = new double[2 * NODES.length];
    double top = NONE;
    for (int i = 0; i < logs.length; i++) {
      logs[i] = at(low + half * (1 + (i % 2 == 0 ? NODES[i / 2] : -NODES[i / 2])));
      top = Math.max(top, logs[i]);
    }
    double sum = 0;
    for (int i = 0; i < logs.length; i++) {
      sum += WEIGHTS[i / 2] * Math.exp(logs[i] - top);
    }
    return top == NONE ? NONE : top + Math.log(sum / 2) + Math.log(high - low);
  }
}
