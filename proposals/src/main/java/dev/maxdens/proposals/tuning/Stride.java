package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Tuning;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A symmetric random-walk increment that is bounded away from zero. A short step costs as much to
 * evaluate as a long one, but contributes little to mixing.
 */
public final class Stride {

  /**
   * The step size that gives {@link Tuning#STRIDE_ACCEPTANCE} on a normal target, in standard
   * deviations.
   */
  public static final double BEST_LENGTH = 2.2;

  private Stride() {}

  /** Returns an increment whose magnitude is uniform between 0.5 and 1.5, with a random sign. */
  public static double draw(UniformRandomProvider random) {
    double u = 2 * random.nextDouble() - 1;
    return u + Math.copySign(0.5, u);
  }
}
