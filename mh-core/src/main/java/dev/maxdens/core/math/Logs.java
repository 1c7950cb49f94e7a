package dev.maxdens.core.math;

/** Arithmetic on numbers held as logarithms. Not API. */
public final class Logs {
  private Logs() {}

  /** Returns log(1 + x) to a few ulps. On Java 17, Math.log1p is a native call and far slower. */
  public static double log1p(double x) {
    double rounded = 1 + x;
    return rounded == 1 ? x : Math.log(rounded) * (x / (rounded - 1));
  }

  /** Returns the log of the larger of the two chances that have the log odds ± {@code logit}. */
  public static double ofLargerChance(double logit) {
    return -Softplus.ofMinus(Math.abs(logit));
  }

  /** Returns log(x / y) for positive numbers, by one logarithm unless the ratio is out of range. */
  public static double ofRatio(double x, double y) {
    double ratio = x / y;
    return ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE
        ? Math.log(ratio)
        : Math.log(x) - Math.log(y);
  }

  /** Returns log(1 − eˣ) for x &lt; 0. */
  public static double complement(double x) {
    return x > -1 ? Math.log(-Math.expm1(x)) : log1p(-Math.exp(x));
  }

  /** Returns log Σ exp(xᵢ), exact even where one term is all but the whole sum. */
  public static double sum(double[] x) {
    int top = 0;
    for (int i = 1; i < x.length; i++) {
      top = x[i] > x[top] ? i : top;
    }
    double others = 0;
    for (int i = 0; i < x.length && !Double.isInfinite(x[top]); i++) {
      others += i == top ? 0 : Math.exp(x[i] - x[top]);
    }
    return x[top] + log1p(others);
  }

  /** Returns log(eˣ + eʸ). */
  public static double sum(double x, double y) {
    double larger = Math.max(x, y);
    return Double.isInfinite(larger) ? larger : larger + Softplus.ofMinus(Math.abs(x - y));
  }
}
