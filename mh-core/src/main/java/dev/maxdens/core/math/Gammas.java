package dev.maxdens.core.math;

import org.apache.commons.numbers.gamma.LogBeta;

/**
 * The gamma function's relatives, each as an asymptotic series after a shift of small arguments by
 * 8. They sit on the samplers' hot paths, where Commons Numbers is several times slower, and its
 * digamma is off by 2e-10 near 1e-5. Not API.
 */
public final class Gammas {
  private static final double EULER = 0.5772156649015329;

  /** log √(2π). */
  public static final double HALF_LOG_TWO_PI = 0.9189385332046728;

  private static final int SHIFT = 8;

  private static final double[] LOG_FACTORIALS = new double[1024];

  static {
    for (int n = 2; n < LOG_FACTORIALS.length; n++) {
      LOG_FACTORIALS[n] = logGamma(n + 1);
    }
  }

  private Gammas() {}

  /** Returns log n!. */
  public static double logFactorial(int n) {
    return n < LOG_FACTORIALS.length ? LOG_FACTORIALS[n] : logGamma(n + 1.0);
  }

  /**
   * Returns log(Γ(a + n) / (Γ(a) n!)), given log a. It goes through log B(a, n), and so keeps its
   * accuracy for huge and tiny a.
   */
  public static double logMultichoose(double logA, double n) {
    return n == 0 ? 0 : (logA < -69 ? logA : -logBeta(Math.exp(logA), n)) - Math.log(n);
  }

  /** Returns log Γ(x). */
  public static double logGamma(double x) {
    double z = x < SHIFT ? x + SHIFT : x;
    double shifted = (z - 0.5) * Math.log(z) - z + HALF_LOG_TWO_PI + stirlingError(z);
    return x < SHIFT ? shifted - Math.log(rising(x)) : shifted;
  }

  /**
   * Returns the log density of log G at log a + δ, where G is Gamma(a). The usual formula cancels:
   * against the Jacobian under a tiny a, and against log Γ(a) under a huge one.
   */
  public static double logDensityOfLog(double a, double delta) {
    double logA = Math.log(a);
    double atMode =
        a < SHIFT ? a * logA - a - logGamma(a) : logA / 2 - HALF_LOG_TWO_PI - stirlingError(a);
    double fall =
        Math.abs(delta) < 1
            ? a * (Math.expm1(delta) - delta)
            : Math.exp(logA + delta) - a * (1 + delta);
    return Double.isNaN(fall) && delta > 0 ? Double.NEGATIVE_INFINITY : atMode - fall;
  }

  /** Returns the standard deviation of the log of a Gamma(a), whose variance may overflow. */
  public static double sdOfLog(double a) {
    return a < 1e-8 ? 1 / a : Math.sqrt(trigamma(a));
  }

  /** Returns log B(a, b), without the cancellation of three log-gammas. */
  public static double logBeta(double a, double b) {
    double small = Math.min(a, b);
    double large = Math.max(a, b);
    if (small < 1e-100 || large > 1e15) {
      return LogBeta.value(a, b);
    }
    double factor = 1;
    if (large < SHIFT) {
      factor = rising(small + large) / rising(large);
      large += SHIFT;
    }
    if (small < SHIFT) {
      factor *= rising(small + large) / rising(small);
      small += SHIFT;
    }
    double sum = small + large;
    double share = small / sum;
    return (small - 0.5) * Math.log(share)
        + (large - 0.5) * Logs.log1p(-share)
        + Math.log(factor / Math.sqrt(sum))
        + HALF_LOG_TWO_PI
        + stirlingError(small)
        + stirlingError(large)
        - stirlingError(sum);
  }

  /** Returns ψ(x). */
  public static double digamma(double x) {
    if (x >= SHIFT) {
      return Math.log(x) + digammaMinusLog(x);
    }
    // 1/x + … + 1/(x + 7), with the terms paired from both ends.
    double y = x * (x + 7);
    double reciprocals =
        (2 * x + 7) * ((2 * y + 6) / (y * (y + 6)) + (2 * y + 22) / ((y + 10) * (y + 12)));
    return digamma(x + SHIFT) - reciprocals;
  }

  /** Returns ψ(x + step) − ψ(x), accurate even where the step is lost in rounding x + step. */
  public static double digammaStep(double x, double step) {
    if (x < SHIFT) {
      return digamma(x + step) - digamma(x);
    }
    if (x > 1e8) {
      return Logs.log1p(step / x) + 0.5 * (step / x) / (x + step);
    }
    return Logs.log1p(step / x) + (digammaMinusLog(x + step) - digammaMinusLog(x));
  }

  /** Returns ψ′(x). */
  public static double trigamma(double x) {
    double sum = 0;
    double z = x;
    for (; z < SHIFT; z++) {
      sum += 1 / (z * z);
    }
    double r = 1 / (z * z);
    double series =
        1. / 6
            - r
                * (1. / 30
                    - r
                        * (1. / 42
                            - r * (1. / 30 - r * (5. / 66 - r * (691. / 2730 - r * 7 / 6)))));
    return sum + r / 2 + (1 + r * series) / z;
  }

  /** Returns the x with ψ(x) = y. */
  public static double inverseDigamma(double y) {
    double x = roughInverseDigamma(y, Math.exp(y));
    // Newton's method, which squares the error; at the extremes the start is already exact.
    for (double change = x; Math.abs(change) > 1e-8 * x && x > 1e-8 && x < 1e8; x -= change) {
      change = (digamma(x) - y) / trigamma(x);
    }
    return x;
  }

  /** Returns the x with ψ(x) = y to within 35%, from ψ's two asymptotes, given eʸ. */
  public static double roughInverseDigamma(double y, double expY) {
    return y >= -2.22 ? expY + 0.5 : -1 / (y + EULER);
  }

  /** x (x + 1) ⋯ (x + 7). */
  private static double rising(double x) {
    double y = x * (x + 7);
    return y * (y + 6) * ((y + 10) * (y + 12));
  }

  private static double stirlingError(double z) {
    double inverse = 1 / z;
    double r = inverse * inverse;
    return inverse
        * (1. / 12
            - r
                * (1. / 360
                    - r
                        * (1. / 1260
                            - r
                                * (1. / 1680
                                    - r * (1. / 1188 - r * (691. / 360360 - r * (1. / 156)))))));
  }

  private static double digammaMinusLog(double z) {
    double inverse = 1 / z;
    double r = inverse * inverse;
    return -inverse / 2
        - r
            * (1. / 12
                - r
                    * (1. / 120
                        - r
                            * (1. / 252
                                - r
                                    * (1. / 240
                                        - r * (1. / 132 - r * (691. / 32760 - r * (1. / 12)))))));
  }
}
