package dev.maxdens.exposures;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.proposals.SimplexMoves;
import dev.maxdens.targets.SimplexTargets;
import java.util.Locale;

/** How a sample's counts arise from its exposures x, which are Dirichlet(prior, …, prior). */
public enum CountModel {
  /** The counts are negative binomial, with a dispersion for each sample. */
  ROBUST,
  /** The counts are Multinomial(N, signatures · x). */
  MULTINOMIAL;

  /** Returns the prior's shape for a fit of so many signatures. */
  public double defaultPrior(int signatures) {
    return this == ROBUST ? 0.5 / signatures : 0.1;
  }

  int warmUp() {
    return this == ROBUST ? 500 : 1000;
  }

  /** Returns the draws a chain that a fit usually needs at the least, for the default ESS. */
  int leastDraws() {
    return this == ROBUST ? 1000 : 500;
  }

  Sampler sampler(double[][] signatures, double[] counts, double prior, long seed) {
    if (this == ROBUST) {
      return new RobustModel(signatures, counts, prior).sampler(seed);
    }
    return Sampler.of(
            SimplexTargets.mixtureWeights(
                signatures, counts, Dirichlet.symmetric(signatures.length, prior)),
            SimplexMoves.auto(),
            Simplex.uniform(signatures.length))
        .name(SampleFit.EXPOSURES);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
