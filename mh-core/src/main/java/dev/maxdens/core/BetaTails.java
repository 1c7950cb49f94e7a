package dev.maxdens.core;

import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Roots;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The Beta distribution function and its inverse, for points that a double cannot hold. */
final class BetaTails {
  /** From here on in both shapes, one Edgeworth term is closer than the continued fraction. */
  private static final double NEARLY_NORMAL = 1e7;

  /** From here on in one shape, the Beta is a scaled Gamma to rounding. */
  private static final double NEARLY_GAMMA = 1e30;

  private BetaTails() {}

  static double lower(double a, double b, Probability x) {
    if (Math.min(a, b) > NEARLY_NORMAL) {
      double variance = Gammas.trigamma(a) + Gammas.trigamma(b);
      double z = (x.logit() - Gammas.digamma(a) + Gammas.digamma(b)) / Math.sqrt(variance);
      double skew = (1 / b - 1 / a) / Math.sqrt(variance);
      double correction =
          Math.abs(z) > 30
              ? 0
              : skew / 6 * (z * z - 1) * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
      return Erfc.value(-z / Math.sqrt(2)) / 2 - correction;
    }
    if (b > NEARLY_GAMMA && x.value() >= Double.MIN_NORMAL) {
      return RegularizedGamma.P.value(a, b * x.value());
    }
    if (a > NEARLY_GAMMA && x.complement().value() >= Double.MIN_NORMAL) {
      return RegularizedGamma.Q.value(b, a * x.complement().value());
    }
    if (x.value() < Double.MIN_NORMAL) {
      return Math.exp(logLeadingTerm(a, b, x.log()));
    }
    double complement = x.complement().value();
    if (complement < Double.MIN_NORMAL) {
      return -Math.expm1(logLeadingTerm(b, a, x.logComplement()));
    }
    return x.value() <= 0.5
        ? RegularizedBeta.value(x.value(), a, b)
        : RegularizedBeta.complement(complement, b, a);
  }

  /** Inverts on the logit scale, because a tolerance on x itself would swamp tiny quantiles. */
  static Probability quantile(double a, double b, double level) {
    if (level > 0.5) {
      return quantile(b, a, 1 - level).complement();
    }
    double spread = 1 / a + 1 / b + Math.sqrt(1 / a + 1 / b);
    return Probability.ofLogit(
        Roots.near(
            logit -> lower(a, b, Probability.ofLogit(logit)) / level - 1,
            Math.log(a) - Math.log(b),
            spread));
  }

  /** As x → 0, P(X ≤ x) → xᵃ / (a B(a, b)). */
  private static double logLeadingTerm(double a, double b, double logX) {
    return Math.min(0, a * logX - Math.log(a) - LogBeta.value(a, b));
  }
}
