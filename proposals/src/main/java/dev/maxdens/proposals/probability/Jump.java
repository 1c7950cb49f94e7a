package dev.maxdens.proposals.probability;

import dev.maxdens.core.Probability;
import dev.maxdens.core.Proposal;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A draw from a fitted mixture, or now and then from any order of magnitude at either end.
 *
 * <p>The two are one proposal, with one density, and that is the point. A chain enters a rare
 * region that the fit missed by the second, and leaves it at its next jump by the first. So it
 * comes as often as independent draws would, and not seldom and for long.
 */
public final class Jump implements Proposal<Probability> {
  static final double SCATTERED = 0.06;

  /** The logit may grow some eightfold. Further out, a density written on values would fail. */
  private static final int OCTAVES_BEYOND = 3;

  /** A logit of 31 is always within reach, as its value has not yet rounded to 0 or 1. */
  private static final int LEAST_OCTAVES = 5;

  private final FittedMixture fit;
  private final double scatteredShare;

  /** A scattered draw has 1 + |logit| in [2ᵏ, 2ᵏ⁺¹), for any k below this. */
  private final int octaves;

  /** Proposes from {@code fit}, for a chain that stands at {@code from}. */
  public Jump(FittedMixture fit, Probability from) {
    this(fit, SCATTERED, from);
  }

  Jump(FittedMixture fit, double scatteredShare, Probability from) {
    this.fit = fit;
    this.scatteredShare = scatteredShare;
    this.octaves = Math.max(LEAST_OCTAVES, Math.min(octave(from) + OCTAVES_BEYOND, 1000));
  }

  private static int octave(Probability x) {
    return Math.getExponent(1 + Math.abs(x.logit()));
  }

  @Override
  public Probability sample(UniformRandomProvider random) {
    if (random.nextDouble() >= scatteredShare) {
      return fit.sample(random);
    }
    double size = Math.scalb(1 + random.nextDouble(), random.nextInt(octaves)) - 1;
    return Probability.ofLogit(random.nextBoolean() ? size : -size);
  }

  @Override
  public double logDensity(Probability x) {
    int octave = octave(x);
    double scattered = octave < octaves ? Math.scalb(0.5 / octaves, -octave) : 0;
    return Math.log((1 - scatteredShare) * fit.logitDensity(x) + scatteredShare * scattered)
        - x.log()
        - x.logComplement();
  }
}
