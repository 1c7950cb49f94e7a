package dev.maxdens.core.math;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The logs of the normal, Gamma and Beta distribution functions. Commons Numbers serves in the
 * bulk. The rest is by hand, because it has no logs of them, takes no point that a double cannot
 * hold, and needs about √shape steps. Not API.
 */
public final class LogTails {
  private static final double ROOT_HALF = Math.sqrt(0.5);
  private static final double LOG_HALF = Math.log(0.5);

  /** Below this, a plain tail may have passed through an underflow. */
  private static final double FAR = 1e-200;

  /** Below this log of a point, the first term of the series at 0 is all of it. */
  private static final double LOG_TINY = -46;

  /** From this shape on, the saddlepoint approximation is within 1e-11. */
  private static final double NEARLY_NORMAL = 1e6;

  /** From this ratio of its shapes on, a Beta is a scaled Gamma to rounding. */
  private static final double NEARLY_GAMMA = 1e15;

  /** Below this shape, the tail away from its spike is in proportion to the shape. */
  private static final double SPIKE = 1e-60;

  private LogTails() {}

  /** Returns log P(Z &gt; z) for a standard normal. */
  public static double normal(double z) {
    if (z < 0) {
      return Logs.log1p(-Erfc.value(-z * ROOT_HALF) / 2);
    }
    return Math.log(Erfcx.value(z * ROOT_HALF) / 2) - 0.5 * z * z;
  }

  /** Returns Mills's ratio: P(Z &gt; z) over the density at z. */
  public static double mills(double z) {
    return Math.sqrt(Math.PI / 2) * Erfcx.value(z * ROOT_HALF);
  }

  /** Returns log P(X ≤ x) if {@code lower}, else log P(X &gt; x), for a Gamma of rate 1. */
  public static double gamma(double a, double x, double logX, boolean lower) {
    if (Double.isNaN(x) || x == Double.POSITIVE_INFINITY) {
      return side(-x, !lower);
    }
    if (logX < LOG_TINY) {
      double logFactorial = a < 1e-5 ? a * Gammas.digamma(1 + a / 2) : Gammas.logGamma(1 + a);
      return side(a * logX - logFactorial, lower);
    }
    if (a == 1) {
      return side(-x, !lower);
    }
    if (a < SPIKE) {
      return side(gamma(SPIKE, x, logX, false) + Math.log(a / SPIKE), !lower);
    }
    if (a <= NEARLY_NORMAL) {
      boolean below = x < a && (a > 1 || a * logX < LOG_HALF);
      double tail = below ? RegularizedGamma.P.value(a, x) : RegularizedGamma.Q.value(a, x);
      if (tail > FAR) {
        return below == lower ? Math.log(tail) : Logs.log1p(-tail);
      }
    } else if (Math.abs(x - a) < a / 2) {
      double root = Math.sqrt(a);
      return saddlepoint(Saddlepoint.deviance(a, x - a, 0), (x - a) / root, 1 / root, lower);
    }
    double fraction =
        x < a
            ? betaFraction(a, 0, x, a - x)
            : fraction(x - a + 1, m -> m * (a - m), m -> x - a + 1 + 2 * m);
    return side(Saddlepoint.logGammaKernel(a, x, logX) - Math.log(fraction), (x < a) == lower);
  }

  /** As {@link #gamma}, for a Beta, given the logs of x and of y = 1 − x. */
  public static double beta(double a, double b, double logX, double logY, boolean lower) {
    if (logX > logY) {
      return beta(b, a, logY, logX, !lower);
    }
    if (Double.isNaN(logX) || logX == Double.NEGATIVE_INFINITY) {
      return side(logX, lower);
    }
    if (Math.max(a, b) < 1e-30 || (logX < LOG_TINY && logX + Math.log(b) < LOG_TINY)) {
      return side(a * logX - logShapeTimesBeta(a, b), lower);
    }
    if (b > NEARLY_GAMMA * Math.max(1, a)) {
      double log = Math.log(b) + (logX < LOG_TINY ? logX : Math.log(-logY));
      return gamma(a, logX < -700 ? Math.exp(log) : -b * logY, log, lower);
    }
    if (a < SPIKE) {
      return side(beta(SPIKE, b, logX, logY, false) + Math.log(a / SPIKE), !lower);
    }
    if (b < SPIKE) {
      return side(beta(a, SPIKE, logX, logY, true) + Math.log(b / SPIKE), lower);
    }
    double x = Math.exp(logX);
    // Commons Numbers keeps the digits of a small shape's thin tail. Otherwise the fraction is
    // quicker, and does not round 1 − x.
    if (Math.min(a, b) < 0.5) {
      double tail = lower ? RegularizedBeta.value(x, a, b) : RegularizedBeta.complement(x, a, b);
      if (tail > 0.999) {
        return Logs.log1p(
            -(lower ? RegularizedBeta.complement(x, a, b) : RegularizedBeta.value(x, a, b)));
      }
      if (tail > FAR) {
        return Math.log(tail);
      }
    }
    double y = Math.exp(logY);
    double excess = b * x - a * y;
    if (Math.min(a, b) > NEARLY_NORMAL && Math.abs(excess) < Math.min(a, b) / 2) {
      double root = Math.sqrt(a / (a + b) * b);
      double deviance = Saddlepoint.betaDeviance(a, b, logX, logY);
      return saddlepoint(deviance, excess / root, (b - a) / (a + b) / root, lower);
    }
    boolean below = excess < y - x;
    double fraction =
        below ? betaFraction(a, x, b * x, -excess) : betaFraction(b, y, a * y, excess);
    double log = Saddlepoint.logBetaKernel(a, b, logX, logY) - Math.log(fraction);
    return side(log, below == lower);
  }

  /** Returns the log of a chance if {@code same}, and else that of its complement. */
  private static double side(double log, boolean same) {
    return same ? Math.min(0, log) : Logs.complement(Math.min(0, log));
  }

  /** log(a B(a, b)), to full relative accuracy as a goes to 0. */
  private static double logShapeTimesBeta(double a, double b) {
    if (a > 1e-5) {
      return Math.log(a) + Gammas.logBeta(a, b);
    }
    return Logs.log1p(a / b) - a * (Gammas.digamma(1 + b + a / 2) - Gammas.digamma(1 + a / 2));
  }

  /** Lugannani and Rice's formula, at u standard deviations; its limit at 0 has the skew alone. */
  private static double saddlepoint(double deviance, double u, double halfSkew, boolean lower) {
    double w = Math.sqrt(2 * deviance);
    double correction = w < 1e-4 ? (u < 0 ? halfSkew : -halfSkew) / 3 : 1 / Math.abs(u) - 1 / w;
    double log = Math.log(mills(w) + correction) - deviance - Gammas.HALF_LOG_TWO_PI;
    return side(log, (u < 0) == lower);
  }

  /**
   * The kernel over the lower tail, below the mean, by DiDonato and Morris's continued fraction.
   * With x = 0 and b x finite it is the Gamma's. The shortfall is a (1 − x) − b x.
   */
  private static double betaFraction(double a, double x, double bx, double shortfall) {
    IntToDoubleFunction inner = m -> m * ((bx - m * x) / (a + (2 * m - 1)));
    return fraction(
        a / (a + 1) * (shortfall + 1),
        m -> (a + (m - 1)) / (a + (2 * m - 1)) * ((a + (m - 1)) * x + bx) * inner.applyAsDouble(m),
        m ->
            m + inner.applyAsDouble(m) + (a + m) / (a + 2 * m + 1) * (shortfall + 1 + m * (2 - x)));
  }

  /** Lentz's method. Commons Numbers has it in a module that is not otherwise needed. */
  private static double fraction(double first, IntToDoubleFunction top, IntToDoubleFunction base) {
    double value = first;
    double c = first;
    double d = 0;
    for (int m = 1; m < 100_000; m++) {
      double numerator = top.applyAsDouble(m);
      double denominator = base.applyAsDouble(m);
      d = 1 / (denominator + numerator * d);
      c = denominator + numerator / c;
      if (!(Math.abs(c * d - 1) > 1e-15)) {
        break;
      }
      value *= c * d;
    }
    return value;
  }
}
