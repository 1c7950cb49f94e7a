package dev.maxdens.proposals.simplex;

import dev.maxdens.core.Probability;
import dev.maxdens.core.Proposal;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Proposes a new value for each component in sequence, and rescales the other K − 1 so that their
 * proportions are unchanged. In those coordinates the density is multiplied by the Jacobian (1 −
 * xᵢ)^(K − 2).
 */
public final class OneAgainstRestMove extends AdaptiveMove<Simplex> {
  private final ProposalFactory<Probability> factory;
  private final Tally tally;

  /** Proposes components from {@code factory}. */
  public OneAgainstRestMove(ProposalFactory<Probability> factory) {
    this.factory = factory;
    this.tally = report(new Tally("one-against-rest " + MetropolisHastings.nameOf(factory)));
  }

  @Override
  public void step(Position<Simplex> position, UniformRandomProvider random) {
    for (int i = 0; i < position.state().size(); i++) {
      tally.count(attempt(i, factory, position, random));
    }
  }

  /** Tries a new value of component i, and returns whether it was accepted. */
  static boolean attempt(
      int i,
      ProposalFactory<Probability> factory,
      Position<Simplex> position,
      UniformRandomProvider random) {
    double[] logs = position.state().logs();
    double logRest = logSumWithout(i, logs);
    Probability from = Probability.ofLogit(logs[i] - logRest);
    Proposal<Probability> forward = factory.at(from);
    if (forward == null) {
      return false;
    }
    Probability to = forward.sample(random);
    double logStretch = to.logComplement() - from.logComplement();
    for (int k = 0; k < logs.length; k++) {
      logs[k] = k == i ? to.log() : logs[k] + logStretch;
    }
    double logJacobian = (logs.length - 2) * logStretch;
    double logHastings = MetropolisHastings.logHastings(from, forward, to, factory.at(to));
    return MetropolisHastings.offer(
        position, Simplex.ofLogs(logs), logJacobian + logHastings, random);
  }

  private static double logSumWithout(int i, double[] logs) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < logs.length; k++) {
      largest = k == i ? largest : Math.max(largest, logs[k]);
    }
    double sum = 0;
    for (int k = 0; k < logs.length; k++) {
      sum += k == i ? 0 : Math.exp(logs[k] - largest);
    }
    return largest + Math.log(sum);
  }
}
