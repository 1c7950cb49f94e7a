package dev.maxdens.proposals.vector;

import dev.maxdens.core.math.Variates;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The Crank–Nicolson proposal for standard normal coordinates (Cotter and others, 2013), which is
 * z′ = ρ z + √(1 − ρ²) ε for a standard normal ε. It is reversible with respect to the normal, so
 * its Hastings ratio is that of an independent draw. A full step is over-relaxed: its ρ is
 * negative, which offsets the positive autocorrelation that rejections cause.
 */
public final class CrankNicolson {
  /** The correlation ρ of a full step. A lower one would harm estimates of variances. */
  public static final double FULL_STEP = -0.4;

  /** The longest step size exceeds 1, so that a chance rejection does not shorten a full step. */
  private static final double LONGEST = 1.3;

  private static final double SHORTEST = 1e-6;

  private CrankNicolson() {}

  /**
   * Returns a step size that adapts towards an {@code acceptance} rate. It is the mean squared
   * length of a proposal, as a fraction of that of a full step.
   */
  public static RobbinsMonro stepSize(double acceptance) {
    return new RobbinsMonro(1, acceptance, 3, Math.log(SHORTEST), Math.log(LONGEST));
  }

  /** Returns the correlation at a step size, given that of a {@code full} step. */
  public static double correlation(double stepSize, double full) {
    return 1 - (1 - full) * Math.min(1, stepSize);
  }

  /** Replaces z, from index {@code first} on, by a proposal, and returns the log Hastings ratio. */
  public static double step(
      double[] z, int first, double correlation, UniformRandomProvider random) {
    double logHastings = 0;
    for (int j = first; j < z.length; j++) {
      double from = z[j];
      z[j] = step(from, correlation, random);
      logHastings += (z[j] - from) * (z[j] + from) / 2;
    }
    return logHastings;
  }

  /** Draws a proposal from z. */
  public static double step(double z, double correlation, UniformRandomProvider random) {
    return correlation * z + Math.sqrt(1 - correlation * correlation) * Variates.normal(random);
  }
}
