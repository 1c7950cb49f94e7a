package dev.maxdens.targets;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.PairTarget;
import dev.maxdens.core.support.Require;
import dev.maxdens.targets.internal.SeparableTarget;

/** Targets on a simplex. Each prices a pair move without a full evaluation. */
public final class SimplexTargets {
  private SimplexTargets() {}

  /** Returns {@code dirichlet} as a target. */
  public static PairTarget dirichlet(Dirichlet dirichlet) {
    return new SeparableTarget(dirichlet.size(), exponents(dirichlet));
  }

  /**
   * Returns the posterior of the weights x in a mixture of known components, whose log likelihood
   * is Σₘ counts[m] · log Σₖ xₖ · components[k][m].
   *
   * @param components for each component, its probability or density at each outcome
   * @param counts how often each outcome was seen, 0 or from 0.1 to 1e9; all 1 for raw observations
   * @param prior the prior on the weights
   */
  public static PairTarget mixtureWeights(double[][] components, double[] counts, Dirichlet prior) {
    return new MixtureWeights(components, counts, prior);
  }

  /**
   * Returns the posterior of the mean composition x, where each row of {@code counts} is
   * multinomial with its own probabilities, drawn from Dirichlet(concentration · x).
   */
  public static PairTarget dirichletMultinomial(
      int[][] counts, double concentration, Dirichlet prior) {
    DirichletMultinomial likelihood = DirichletMultinomial.of(counts);
    if (likelihood.categories() != prior.size()) {
      throw new BadInputException(
          "the counts have "
              + likelihood.categories()
              + " categories, but the prior has "
              + prior.size());
    }
    double logConcentration = Math.log(Require.positive("concentration", concentration));
    SeparableTarget.Terms priorTerms = exponents(prior);
    return new SeparableTarget(
        prior.size(),
        (k, log) -> priorTerms.at(k, log) + likelihood.categoryTerm(k, logConcentration + log));
  }

  private static SeparableTarget.Terms exponents(Dirichlet dirichlet) {
    double[] shapes = dirichlet.shapes();
    return (k, log) -> (shapes[k] - 1) * log;
  }
}
