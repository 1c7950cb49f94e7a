package dev.maxdens.core.math;

/**
 * The function log(1 + e⁻ˣ) of x ≥ 0, to a few ulps. Every sum of logs and every logistic
 * likelihood comes down to it. A table of Taylor series takes a third of the time of an exponential
 * followed by a logarithm, and no library has one.
 */
final class Softplus {
  /** From here on, log(1 + e⁻ˣ) rounds to e⁻ˣ. */
  private static final int END = 38;

  /** With series about points so close, the first term left out is below the rounding. */
  private static final int POINTS_PER_UNIT = 8;

  private static final int TERMS = 9;
  private static final double[] SERIES = series();

  private Softplus() {}

  static double ofMinus(double x) {
    if (!(x < END)) {
      return Math.exp(-x);
    }
    double point = Math.rint(x * POINTS_PER_UNIT);
    int at = TERMS * (int) point;
    double h = x - point / POINTS_PER_UNIT;
    double h2 = h * h;
    double[] c = SERIES;
    // In pairs (Estrin's scheme), which the processor works on side by side.
    double low = c[at + 1] + h * c[at + 2] + h2 * (c[at + 3] + h * c[at + 4]);
    double high = c[at + 5] + h * c[at + 6] + h2 * (c[at + 7] + h * c[at + 8]);
    return c[at] + h * (low + h2 * h2 * high);
  }

  /** The slope is −s for s = 1 / (1 + eˣ), whose own series follows from s′ = s² − s. */
  private static double[] series() {
    double[] series = new double[(END * POINTS_PER_UNIT + 1) * TERMS];
    double[] s = new double[TERMS];
    for (int at = 0, point = 0; at < series.length; at += TERMS, point++) {
      double odds = Math.exp(-(double) point / POINTS_PER_UNIT);
      series[at] = Math.log1p(odds);
      s[0] = odds / (1 + odds);
      for (int k = 1; k < TERMS; k++) {
        series[at + k] = -s[k - 1] / k;
        double square = 0;
        for (int j = 0; j < k; j++) {
          square += s[j] * s[k - 1 - j];
        }
        s[k] = (square - s[k - 1]) / k;
      }
    }
    return series;
  }
}
