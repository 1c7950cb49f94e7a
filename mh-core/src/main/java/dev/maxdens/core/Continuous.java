package dev.maxdens.core;

import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Quadrature;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A distribution of a real number. One of a positive number also works with the number's log, and
 * so stays exact where the number itself would round to 0 or overflow.
 */
public interface Continuous extends Distribution<Double> {
  /** Returns the normalised log density at x, or −∞ outside the support. */
  double logDensity(double x);

  @Override
  default double logDensity(Double x) {
    return logDensity(x.doubleValue());
  }

  /** Returns {@link #logDensity(double) logDensity(x)}, given log x. It adds no Jacobian. */
  default double logDensityAtLog(double logX) {
    return logDensity(Math.exp(logX));
  }

  /** Returns the log of a draw. */
  default double sampleLog(UniformRandomProvider random) {
    return Math.log(sample(random));
  }

  /** Returns P(X ≤ x). */
  double cdf(double x);

  /** Returns P(X &gt; x). */
  default double survival(double x) {
    return 1 - cdf(x);
  }

  /**
   * Returns log P(X ≤ x), even where {@link #cdf} underflows. Below 1e-5 this default integrates
   * the density, at the cost of some hundreds of evaluations; override it if there is a formula.
   */
  default double logCdf(double x) {
    if (x <= lower() || x >= upper()) {
      return x <= lower() ? Double.NEGATIVE_INFINITY : 0;
    }
    double plain = cdf(x);
    return plain > 0.999
        ? Logs.log1p(-survival(x))
        : Quadrature.logTail(plain, this::logDensity, x, lower());
  }

  /** Returns log P(X &gt; x), even where {@link #survival} rounds to 0; see {@link #logCdf}. */
  default double logSurvival(double x) {
    if (x <= lower() || x >= upper()) {
      return x <= lower() ? 0 : Double.NEGATIVE_INFINITY;
    }
    double plain = survival(x);
    return plain > 0.999
        ? Logs.log1p(-cdf(x))
        : Quadrature.logTail(plain, this::logDensity, x, upper());
  }

  /** Returns the lower end of the support. */
  default double lower() {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns the upper end of the support. */
  default double upper() {
    return Double.POSITIVE_INFINITY;
  }
}
