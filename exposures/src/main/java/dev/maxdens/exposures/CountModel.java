package dev.maxdens.exposures;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.Model;
import dev.maxdens.proposals.SimplexMoves;
import dev.maxdens.targets.SimplexTargets;
import java.util.Locale;
import java.util.Optional;

/** How a sample's counts arise from its exposures x. */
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

  static Sampler sampler(double[][] signatures, double[] counts, FitSettings settings) {
    double prior = settings.prior();
    Optional<WeightPrior> learned =
        settings.learned().map(table -> table.given(Vectors.sum(counts), prior));
    if (settings.model() == ROBUST) {
      return new RobustModel(
              signatures, counts, learned.orElse(WeightPrior.dirichlet(signatures.length, prior)))
          .sampler(settings.seed());
    } else if (learned.isPresent()) {
      Model model = new Model();
      var x =
          model.simplex(
              SampleFit.EXPOSURES, Simplex.uniform(signatures.length), SimplexMoves.auto());
      PairTarget sparse = learned.get().target();
      PairTarget data =
          SimplexTargets.mixtureWeights(
              signatures, counts, Dirichlet.symmetric(signatures.length, 1));
      model.pairTerm(x, v -> sparse);
      model.pairTerm(x, v -> data);
      return model.sampler();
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
