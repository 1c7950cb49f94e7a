package dev.maxdens.core;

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

  /** Returns the lower end of the support. */
  default double lower() {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns the upper end of the support. */
  default double upper() {
    return Double.POSITIVE_INFINITY;
  }
}
