package dev.maxdens.proposals;

import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.engine.MoveSource;
import dev.maxdens.proposals.probability.AutoProbabilityMove;
import dev.maxdens.proposals.solvers.BetaSolver;
import dev.maxdens.proposals.solvers.BetaTable;

/**
 * Kernels for one probability. Start with {@link #auto}; the others are the paper's hand-set
 * strategies, each a Beta placed at the current state, under a variance, a concentration or an
 * adaptive variance.
 */
public final class Proposals {
  private Proposals() {}

  /**
   * Returns the self-tuning default, at one target evaluation a step. In warm-up it tunes the
   * concentration of a maximum-density proposal, fits a mixture of Betas to the chain, and learns
   * how often to propose from each. It needs a few hundred steps of warm-up.
   */
  public static Kernel<Probability> auto() {
    MoveSource<Probability> source = example -> new AutoProbabilityMove();
    return source;
  }

  /** Proposes from the Beta with the highest density at the current state. */
  public static ProposalFactory<Probability> maxDensity(Scale scale) {
    return tabulated(Method.MAX_DENSITY, scale);
  }

  /** Proposes from the Beta whose median is the current state. */
  public static ProposalFactory<Probability> median(Scale scale) {
    return tabulated(Method.MEDIAN, scale);
  }

  /**
   * Proposes from the Beta whose mean is the current state.
   *
   * <p><b>Under a fixed variance v this is invalid by design</b>, and is here to reproduce the
   * paper's method III. No Beta has a mean x with x (1 − x) ≤ v, so the chain never goes there, and
   * samples a truncated target.
   */
  public static ProposalFactory<Probability> mean(Scale scale) {
    return new NamedFactory<>(
        Method.MEAN + "-" + scale.requireForBeta(),
        state -> BetaSolver.solve(Method.MEAN, state, scale.spread));
  }

  private static ProposalFactory<Probability> tabulated(Method method, Scale scale) {
    BetaTable table = new BetaTable(state -> method.beta(state, scale));
    return new NamedFactory<>(method + "-" + scale.requireForBeta(), table::at);
  }
}
