package dev.maxdens.proposals;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.math.Gammas;

/**
 * The maximum-density Beta of the self-tuning kernels, with no solver. Under a concentration the
 * maximum has ψ(a) = log(κ c) and ψ(b) = log(κ (1 − c)), where the multiplier κ sets the scale: a +
 * b is about κ + 1 once κ is large. Tuning κ itself leaves no root to find, and a rough inverse of
 * ψ will do, since any pure function of the state keeps the chain exact.
 */
final class LocalBeta {
  /** The acceptance rate that is best for a random walk in one dimension. */
  static final double BEST_ACCEPTANCE = 0.44;

  /** Reaches across (0, 1) from anywhere. Tuning must not be able to shut a chain in. */
  static final ProposalFactory<Probability> WIDE = state -> at(state, 0.5, Math.log(0.5));

  private LocalBeta() {}

  static Beta at(Probability c, double kappa, double logKappa) {
    return BetaSolver.beta(
        Gammas.roughInverseDigamma(logKappa + c.log(), kappa * c.value()),
        Gammas.roughInverseDigamma(logKappa + c.logComplement(), kappa * c.complement().value()));
  }

  /** Returns log κ after a step of size {@code gain} toward the best acceptance rate. */
  static double tune(double logKappa, double gain, boolean accepted) {
    return Math.max(-100, Math.min(600, logKappa + gain * (BEST_ACCEPTANCE - (accepted ? 1 : 0))));
  }
}
