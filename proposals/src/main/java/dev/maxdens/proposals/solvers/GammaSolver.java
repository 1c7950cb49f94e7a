package dev.maxdens.proposals.solvers;

import dev.maxdens.core.Gamma;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Roots;
import dev.maxdens.proposals.Method;
import java.util.function.DoubleUnaryOperator;

/**
 * The shape of a Gamma by each method. Under a standard deviation s the rate is √a / s, so all that
 * matters of the location c is r = c / s. The density at c can have two local maxima in a. The
 * higher has its mean above c, so a &gt; r², and is alone there.
 */
public final class GammaSolver {
  /** Beyond this r the mean, median and mode agree to rounding. */
  private static final double NORMAL = 1e6;

  private GammaSolver() {}

  /** Returns the shape for a location that is {@code r} standard deviations above 0. */
  public static double shape(Method method, double r) {
    if (method == Method.MEAN || r > NORMAL) {
      return r * r;
    }
    DoubleUnaryOperator rising =
        method == Method.MAX_DENSITY
            ? a -> Gammas.digamma(a) - Math.log(Math.sqrt(a) * r) + (r / Math.sqrt(a) - 1) / 2
            : a -> 0.5 - Gamma.of(a, Math.sqrt(a)).cdf(r);
    double logLeast = Math.log(Math.max(r * r, 1e-5));
    return Math.exp(Roots.near(u -> rising.applyAsDouble(Math.exp(u)), logLeast, 1 / (1 + r * r)));
  }
}
