package dev.maxdens.proposals.simplex;

import dev.maxdens.core.Probability;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Pairs each component with a random partner, and proposes a new division of their total between
 * them.
 */
public final class PairMove extends AdaptiveMove<Simplex> {
  private final ProposalFactory<Probability> factory;
  private final Tally tally;

  /** Proposes shares from {@code factory}. */
  public PairMove(ProposalFactory<Probability> factory) {
    this.factory = factory;
    this.tally = report(new Tally("pairs " + MetropolisHastings.nameOf(factory)));
  }

  @Override
  public void step(Position<Simplex> position, UniformRandomProvider random) {
    int size = position.state().size();
    PairSweep sweep = new PairSweep(position);
    for (int i = 0; i < size; i++) {
      int j = PairSweep.anyOther(i, size, random);
      tally.count(sweep.split(i, j, sweep.share(i, j), factory, random));
    }
    sweep.finish();
  }
}
