package dev.maxdens.proposals.solvers;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Roots;
import dev.maxdens.proposals.Method;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Beta parameters by each method, as a root in one dimension along the {@link BetaCurve}.
 *
 * <p>Under a variance the density at c has up to three local maxima along the curve, and Newton's
 * method as the paper gives it can stop at a wrong one. For c ≤ 1/2 the highest has its mean
 * between c and 1/2, and is alone there, so that stretch brackets it. Larger c is the mirror image.
 */
public final class BetaSolver {
  static final double SMALLEST_SHAPE = 1e-300;

  private BetaSolver() {}

  /** Returns null if there is no such Beta, which happens only for a mean and a fixed variance. */
  public static @Nullable Beta solve(Method method, Probability location, Spread scale) {
    if (method == Method.MEAN) {
      return byMean(location, scale);
    }
    boolean mirrored = location.logit() > 0;
    Probability c = mirrored ? location.complement() : location;
    BetaCurve curve =
        scale.kind() == Spread.Kind.CONCENTRATION
            ? new BetaCurve.Concentration(scale.value())
            : new BetaCurve.Variance(scale.varianceAt(c));
    double w =
        c.logit() == 0
            ? 1
            : method == Method.MAX_DENSITY
                ? root(curve, c, point -> densitySlope(point, c))
                : root(curve, c, point -> beta(point.a(), point.b()).cdf(c) - 0.5);
    BetaCurve.Point point = curve.at(w);
    return mirrored ? beta(point.b(), point.a()) : beta(point.a(), point.b());
  }

  /** Finds where {@code falling} crosses zero, from a little below the mean c up to w = 1. */
  private static double root(
      BetaCurve curve, Probability c, ToDoubleFunction<BetaCurve.Point> falling) {
    DoubleUnaryOperator f = w -> falling.applyAsDouble(curve.at(w));
    if (f.applyAsDouble(1) >= 0) {
      return 1;
    }
    double low = Math.min(1, curve.whereMeanIs(c.value()));
    double high = 1;
    if (low > 1e-250 && curve.at(low).a() > 1 && f.applyAsDouble(low) <= 0) {
      // So concentrated that mean, median and mode agree to rounding.
      return low;
    }
    if (!(low > 1e-250 && curve.at(low).a() > SMALLEST_SHAPE)) {
      low = 1;
    }
    while (f.applyAsDouble(low) <= 0) {
      high = low;
      low /= 16;
      if (low < SMALLEST_SHAPE || curve.at(low).a() < SMALLEST_SHAPE) {
        return high;
      }
    }
    while (high > 16 * low) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (f.applyAsDouble(middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double unit = Math.scalb(1.0, Math.getExponent(low));
    return unit
        * Roots.between(multiple -> f.applyAsDouble(unit * multiple), low / unit, high / unit);
  }

  /** The derivative of log Beta(c | a, b) along the curve, up to a positive factor. */
  private static double densitySlope(BetaCurve.Point p, Probability c) {
    double slope =
        p.slopeA() * (c.log() + Gammas.digammaStep(p.a(), p.b()))
            + p.slopeB() * (c.logComplement() + Gammas.digammaStep(p.b(), p.a()));
    return slope / (p.slopeA() + Math.abs(p.slopeB()));
  }

  private static @Nullable Beta byMean(Probability location, Spread scale) {
    double mean = location.value();
    double rest = location.complement().value();
    double alpha = scale.value();
    if (scale.kind() == Spread.Kind.ADAPTIVE) {
      double edge = Math.max(Math.min(mean, rest), 10 * SMALLEST_SHAPE);
      alpha = edge * edge < scale.value() ? (1 - 2 * edge) / edge : mean * rest / scale.value() - 1;
    } else if (scale.kind() == Spread.Kind.VARIANCE) {
      alpha = mean * rest / scale.value() - 1;
    }
    return alpha > 0 ? beta(alpha * mean, alpha * rest) : null;
  }

  /** Returns Beta(a, b), with a shape too small for a double raised to the smallest. */
  public static Beta beta(double a, double b) {
    return Beta.of(Math.max(a, SMALLEST_SHAPE), Math.max(b, SMALLEST_SHAPE));
  }
}
