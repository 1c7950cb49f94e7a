package dev.maxdens.core.math;

/**
 * The Gamma and Beta kernels, written around their peaks (Loader, 2000). The usual sums of
 * log-gammas lose one digit for each digit of a shape or count; these do not. Not API.
 */
public final class Saddlepoint {
  /** From this count on, the usual sum of log-gammas is off by more than 1e-8. */
  public static final int HUGE_COUNT = 10_000_000;

  /** From this shape on, the usual sum of log-gammas is off by more than 0.001. */
  public static final double HUGE_SHAPE = 1e12;

  private static final double STIRLING = 100;

  private Saddlepoint() {}

  /** Returns log(xᵃ e⁻ˣ / Γ(a)), given both x and its log. */
  public static double logGammaKernel(double a, double x, double logX) {
    if (x == Double.POSITIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    if (a < STIRLING) {
      return a * logX - x - Gammas.logGamma(a);
    }
    double logA = Math.log(a);
    return logA / 2 - Gammas.HALF_LOG_TWO_PI - stirlingError(a) - deviance(a, x - a, logX - logA);
  }

  /** Returns log(xᵃ yᵇ / B(a, b)), given the logs of x and of y = 1 − x. */
  public static double logBetaKernel(double a, double b, double logX, double logY) {
    if (Math.min(a, b) < STIRLING) {
      return a * logX + b * logY - Gammas.logBeta(a, b);
    }
    return Math.log(a / (a + b) * b) / 2
        - Gammas.HALF_LOG_TWO_PI
        + (stirlingError(a + b) - stirlingError(a) - stirlingError(b))
        - betaDeviance(a, b, logX, logY);
  }

  /** How far the log of the Beta kernel lies below its peak. */
  static double betaDeviance(double a, double b, double logX, double logY) {
    double excess = b * Math.exp(logX) - a * Math.exp(logY);
    return deviance(a, excess, logX + Logs.log1p(b / a))
        + deviance(b, -excess, logY + Logs.log1p(a / b));
  }

  /** Returns x − a − a log(x / a), given the excess x − a and log(x / a). */
  static double deviance(double a, double excess, double logRatio) {
    double share = excess / a;
    if (!(Math.abs(share) < 0.2)) {
      return excess - a * (Math.abs(share) < 0.9 ? Logs.log1p(share) : logRatio);
    }
    double v = share / (2 + share);
    double series = 0;
    for (int odd = 19; odd > 1; odd -= 2) {
      series = (series + 1.0 / odd) * v * v;
    }
    return v * (excess - 2 * series * a);
  }

  private static double stirlingError(double z) {
    double r = 1 / (z * z);
    return (1. / 12 - r * (1. / 360 - r / 1260)) / z;
  }
}
