package dev.maxdens.proposals.solvers;

/**
 * The Betas of one scale with a ≤ b, as a curve in w ∈ (0, 1]. The shape a rises from 0 at w = 0 to
 * b at w = 1. Every point of the curve meets the scale to rounding.
 */
sealed interface BetaCurve {
  /** The shapes at one w, and their derivatives in w up to a common positive factor. */
  record Point(double a, double b, double slopeA, double slopeB) {}

  Point at(double w);

  /** Returns the w at which the mean is {@code mean}; zero or less if it is always larger. */
  double whereMeanIs(double mean);

  /** a + b = α. */
  record Concentration(double alpha) implements BetaCurve {
    @Override
    public Point at(double w) {
      return new Point(alpha * w / 2, alpha * (1 - w / 2), 1, -1);
    }

    @Override
    public double whereMeanIs(double mean) {
      return 2 * mean;
    }
  }

  /**
   * Variance v. With D = √(1 − 4v), the mean runs in a straight line from (1 − D)/2 to 1/2, and the
   * concentration is w (2 − w) D² / 4v. Neither cancels, however near v is to 0 or 1/4.
   */
  record Variance(double variance) implements BetaCurve {
    @Override
    public Point at(double w) {
      double d = Math.sqrt(1 - 4 * variance);
      double mean = 2 * variance / (1 + d) + d * w / 2;
      double shape = w * (2 - w);
      double alpha = shape * ((1 - 4 * variance) / (4 * variance));
      double rest = w == 1 ? mean : 1 - mean;
      return new Point(
          alpha * mean,
          alpha * rest,
          2 * (1 - w) * mean + shape * d / 2,
          2 * (1 - w) * rest - shape * d / 2);
    }

    @Override
    public double whereMeanIs(double mean) {
      double d = Math.sqrt(1 - 4 * variance);
      return 2 * (mean - 2 * variance / (1 + d)) / d;
    }
  }
}
