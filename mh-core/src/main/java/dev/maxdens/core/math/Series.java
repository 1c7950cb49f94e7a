package dev.maxdens.core.math;

import java.util.function.IntToDoubleFunction;

/**
 * Sums of masses that are given by their logs. Short stretches are added term by term. Long and
 * smooth ones are integrated, with the Euler–Maclaurin correction, so that a heavy tail does not
 * take two billion terms. Here the number k owns the stretch from k to k + 1. Not API.
 */
public final class Series extends Quadrature {
  private static final int SHORT = 1024;

  /** Above this log of one tail, its complement has lost three digits. */
  private static final double NEARLY_ALL = -1e-3;

  private final IntToDoubleFunction logMass;
  private final int first;
  private final int last;

  private Series(IntToDoubleFunction logMass, int first, int last) {
    super(x -> logMass.applyAsDouble((int) x), Integer.MAX_VALUE);
    this.logMass = logMass;
    this.first = first;
    this.last = last;
  }

  /** Returns log P(X ≤ k) if {@code below}, else log P(X &gt; k), on the given support. */
  public static double logTail(
      IntToDoubleFunction logMass, int lower, int upper, int k, boolean below) {
    boolean open = upper == Integer.MAX_VALUE;
    if (k < lower || (k >= upper && !open)) {
      return (k < lower) == below ? NONE : 0;
    }
    double head = logSum(logMass, lower, k);
    if (head < NEARLY_ALL) {
      return below ? head : Logs.complement(head);
    }
    double tail = k == upper ? NONE : logSum(logMass, k + 1, upper);
    tail = Math.min(0, open ? Logs.sum(tail, beyondInts(logMass)) : tail);
    return below ? Logs.complement(tail) : tail;
  }

  /** Returns the log of the sum from {@code first} to {@code last}, both included. */
  public static double logSum(IntToDoubleFunction logMass, int first, int last) {
    Series sum = new Series(logMass, first, last);
    double end = last + 1.0;
    double from = first;
    for (double step = SHORT; from < end; step *= 2) {
      double to = Math.min(from + step, end);
      if (to - from <= SHORT) {
        sum.refine(from, to, NONE);
      } else {
        sum.add(from, to);
      }
      from = to;
    }
    return sum.total;
  }

  /**
   * The mass above the largest int, if the masses go on falling as the power law that they end in.
   */
  private static double beyondInts(IntToDoubleFunction logMass) {
    int top = Integer.MAX_VALUE;
    int back = 1 << 20;
    double log = logMass.applyAsDouble(top);
    double power = (log - logMass.applyAsDouble(top - back)) / Logs.log1p(-(double) back / top);
    return power > 1 && log > NONE
        ? log + Math.log(top / (power - 1)) - (power - 1) * 0.5 / top
        : NONE;
  }

  @Override
  double refine(double low, double high, double coarse) {
    if (high - low > SHORT) {
      return super.refine(low, high, coarse);
    }
    double[] logs = new double[(int) (high - low)];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = logMass.applyAsDouble((int) low + i);
    }
    double sum = Logs.sum(logs);
    total = Logs.sum(total, sum);
    return sum;
  }

  @Override
  double middle(double low, double high) {
    return Math.floor((low + high) / 2);
  }

  @Override
  double at(double x) {
    int k = nearest(x);
    double before = logMass.applyAsDouble(k - 1);
    double here = logMass.applyAsDouble(k);
    double after = logMass.applyAsDouble(k + 1);
    if (!isSmooth(before, here, after)) {
      return Math.max(here, Math.max(before, after));
    }
    double bend = before - 2 * here + after;
    double offset = x - 0.5 - k;
    double slope = (after - before) / 2 + bend * offset;
    return here + offset * (slope - bend * offset / 2) - (bend + slope * slope) / 24;
  }

  @Override
  boolean isRough(double x) {
    int k = nearest(x);
    return !isSmooth(
        logMass.applyAsDouble(k - 1), logMass.applyAsDouble(k), logMass.applyAsDouble(k + 1));
  }

  private int nearest(double x) {
    return (int) Math.max(first + 1.0, Math.min(Math.floor(x), last - 1.0));
  }

  private static boolean isSmooth(double before, double here, double after) {
    return Math.abs(after - before) < 0.02 && Math.abs(before - 2 * here + after) < 1e-4;
  }
}
