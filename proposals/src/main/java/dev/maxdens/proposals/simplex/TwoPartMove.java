package dev.maxdens.proposals.simplex;

import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Position;
import dev.maxdens.proposals.probability.AutoProbabilityMove;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Updates a simplex of two components as a single probability, at a cost of one evaluation a step.
 */
final class TwoPartMove extends AdaptiveMove<Simplex> {
  private final AutoProbabilityMove move = include(new AutoProbabilityMove());

  @Override
  public void step(Position<Simplex> position, UniformRandomProvider random) {
    Simplex state = position.state();
    AutoSimplexMove.requireSize(state, 2);
    move.step(position.seenAs(firstOf(state), first -> Simplex.ofLogs(first.logit(), 0)), random);
  }

  @Override
  public void learnFrom(Simplex draw) {
    move.learnFrom(firstOf(draw));
  }

  private static Probability firstOf(Simplex state) {
    return Probability.ofLogit(state.log(0) - state.log(1));
  }

  @Override
  public List<KernelName> kernels() {
    return List.of(KernelName.auto(2));
  }
}
