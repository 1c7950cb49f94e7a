package dev.maxdens.proposals.tuning;

import org.apache.commons.rng.UniformRandomProvider;

/** A symmetric step that is seldom short: a short one costs as much, and gains little. */
public final class Stride {
  /** The rate of acceptance at which such steps go furthest. */
  public static final double BEST_ACCEPTANCE = 0.3;

  /** The length that gives that rate on a normal target, in standard deviations. */
  public static final double BEST_LENGTH = 2.2;

  private Stride() {}

  /** Returns a number from 0.5 to 1.5 in size, of either sign. */
  public static double draw(UniformRandomProvider random) {
    double u = 2 * random.nextDouble() - 1;
    return u + Math.copySign(0.5, u);
  }
}
