package dev.maxdens.core;

import dev.maxdens.core.math.Roots;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/** Credible intervals of a Beta distribution. */
final class BetaIntervals {
  /** A tail with less than e⁻⁷⁰⁰ of the excluded mass counts as empty. */
  private static final double LARGEST_LOGIT = 700;

  private BetaIntervals() {}

  static Interval equalTailed(Beta beta, double mass) {
    return new Interval(
        beta.quantile((1 - mass) / 2).value(), upperQuantile(beta, (1 - mass) / 2).value());
  }

  static Interval shortest(Beta beta, double mass) {
    if (beta.a() == 1 && beta.b() == 1) {
      return equalTailed(beta, mass);
    }
    if (Math.min(beta.a(), beta.b()) <= 1) {
      return fromOneEnd(beta, mass);
    }
    // Divide the excluded mass between the tails so that the density is equal at both bounds.
    DoubleFunction<Probability> lower =
        split -> beta.quantile((1 - mass) * Transform.LOGIT.toValue(split));
    DoubleFunction<Probability> upper =
        split -> upperQuantile(beta, (1 - mass) * Transform.LOGIT.toValue(-split));
    DoubleUnaryOperator imbalance =
        split -> beta.logDensity(lower.apply(split)) - beta.logDensity(upper.apply(split));
    double limit = LARGEST_LOGIT + Math.log(1 - mass);
    if (imbalance.applyAsDouble(-limit) >= 0 || imbalance.applyAsDouble(limit) <= 0) {
      return fromOneEnd(beta, mass);
    }
    double split = Roots.between(imbalance, -limit, limit);
    return new Interval(lower.apply(split).value(), upper.apply(split).value());
  }

  private static Interval fromOneEnd(Beta beta, double mass) {
    return beta.a() <= beta.b()
        ? new Interval(0, beta.quantile(mass).value())
        : new Interval(upperQuantile(beta, mass).value(), 1);
  }

  private static Probability upperQuantile(Beta beta, double tail) {
    return BetaTails.quantile(beta.b(), beta.a(), tail).complement();
  }
}
