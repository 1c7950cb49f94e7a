package dev.maxdens.proposals.probability;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.engine.Tuning;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.proposals.solvers.BetaSolver;

/**
 * The maximum-density Beta of the self-tuning kernels, with no solver. Under a concentration the
 * maximum has ψ(a) = log(κ c) and ψ(b) = log(κ (1 − c)), where the multiplier κ sets the scale: a +
 * b is about κ + 1 once κ is large. Tuning κ itself leaves no root to find, and a rough inverse of
 * ψ will do, since any pure function of the state keeps the chain exact.
 */
public final class LocalBeta {

  /**
   * Reaches across (0, 1), as far out on either side as the state is on its own. Tuning must not be
   * able to shut a chain in.
   */
  public static final ProposalFactory<Probability> WIDE =
      state -> {
        double shape = 1 / (1 + Math.abs(state.logit()));
        return BetaSolver.beta(shape, shape);
      };

  private LocalBeta() {}

  /** Returns the Beta at c, given κ and its log. */
  public static Beta at(Probability c, double kappa, double logKappa) {
    return BetaSolver.beta(
        Gammas.roughInverseDigamma(logKappa + c.log(), kappa * c.value()),
        Gammas.roughInverseDigamma(logKappa + c.logComplement(), kappa * c.complement().value()));
  }

  /** Returns how far, and which way, one outcome says that log κ should move. */
  public static double error(boolean accepted) {
    return Tuning.WALK_ACCEPTANCE - (accepted ? 1 : 0);
  }
}
