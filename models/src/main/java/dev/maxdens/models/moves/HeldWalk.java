package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A random walk on the logs of a simplex of an admixture. It is made only in states where another
 * term reads the simplex, so that {@link Allocation} must hold it fixed. Whether that is so cannot
 * depend on the simplex's own value, so the posterior remains invariant.
 */
public final class HeldWalk extends AdaptiveMove<ChainState> {
  private static final int STEPS = 8;

  private final int node;
  private final Tally tally = report(Tally.exploratory("log walk"));

  public HeldWalk(int node) {
    this.node = node;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    int steps = Allocation.canDraw(position.state(), node) ? 0 : STEPS;
    for (int made = 0; made < steps; made++) {
      int i = random.nextInt(position.state().layout().domain(node).dimensions() + 1);
      tally.count(ExtremeSimplexMove.walk(position, node, i, Walk.scatter(random), random));
    }
  }
}
