package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Quadrature;
import dev.maxdens.core.math.Series;

/** The log of the mass of an interval, however far out or narrow it is. Not API. */
public final class Tails {
  static final double LOG_HALF = Math.log(0.5);

  /** Tails whose logs are closer than this lose three digits or more in a subtraction. */
  private static final double CLOSE = 1e-3;

  /** So many masses cost about as much as two tails. */
  private static final int FEW = 16;

  private Tails() {}

  /**
   * Returns log P(lower &lt; X ≤ upper). Bounds may be infinite; with nothing between, it is −∞.
   */
  public static double logBetween(Continuous d, double lower, double upper) {
    double low = Math.max(lower, d.lower());
    double high = Math.min(upper, d.upper());
    if (low >= high) {
      return Double.NEGATIVE_INFINITY;
    }
    if (low == d.lower()) {
      return d.logCdf(high);
    }
    if (high == d.upper()) {
      return d.logSurvival(low);
    }
    if (d instanceof ContinuousMixture mixture) { // One part may be a spike in another's tail.
      return mixture.weights().logMean(k -> logBetween(mixture.parts().get(k), low, high));
    }
    // Subtracts in the nearer tail, where the numbers are small and so exact.
    double below = d.logCdf(low);
    double outer = below < LOG_HALF ? d.logCdf(high) : d.logSurvival(low);
    double inner = below < LOG_HALF ? below : d.logSurvival(high);
    double difference = difference(outer, inner);
    if (!cancels(outer, inner)) {
      return difference;
    }
    return Quadrature.checked(integral(d, low, high), Math.exp(difference) - 1e-13);
  }

  /** Returns log P(lower ≤ X ≤ upper). The largest int stands for no upper bound. */
  public static double logBetween(Discrete d, int lower, int upper) {
    int low = Math.max(lower, d.lower());
    int high = Math.min(upper, d.upper());
    if (low > high) {
      return Double.NEGATIVE_INFINITY;
    }
    if (high == Integer.MAX_VALUE) {
      return low == d.lower() ? 0 : d.logSurvival(low - 1);
    }
    if ((long) high - low >= FEW) {
      if (low == d.lower()) {
        return d.logCdf(high);
      }
      double below = d.logCdf(low - 1);
      double outer = below < LOG_HALF ? d.logCdf(high) : d.logSurvival(low - 1);
      double inner = below < LOG_HALF ? below : d.logSurvival(high);
      if (!cancels(outer, inner)) {
        return difference(outer, inner);
      }
    }
    return Math.min(0, Series.logSum(d::logMass, low, high));
  }

  /** Over many powers of ten, a density is smooth only in the log of the number. */
  private static double integral(Continuous d, double low, double high) {
    return low > 0 && high > 100 * low
        ? Quadrature.logIntegral(t -> d.logDensityAtLog(t) + t, Math.log(low), Math.log(high))
        : Quadrature.logIntegral(d::logDensity, low, high);
  }

  private static boolean cancels(double outer, double inner) {
    return outer - inner < CLOSE;
  }

  private static double difference(double outer, double inner) {
    return inner >= outer ? Double.NEGATIVE_INFINITY : outer + Logs.complement(inner - outer);
  }

  /** Whether the log of a chance is so near 0 that its digits must come from the complement. */
  static boolean isNearlyAll(double log) {
    return log > -CLOSE;
  }
}
