package dev.maxdens.models.moves;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.models.transports.Transport;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import java.util.List;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;

/** Proposes a new value for an integer parameter, and transports the nodes that depend on it. */
public final class DiscreteParentMove extends AdaptiveMove<ChainState> {
  private final int node;
  private final List<Transport> ways;
  private final int proposals;
  private final Tally tally;

  /**
   * Each step makes {@code proposals}, and each of those transports the dependent nodes in one of
   * the {@code ways}, chosen at random.
   */
  public DiscreteParentMove(int node, List<Transport> ways, int proposals, String name) {
    this.proposals = proposals;
    this.tally = report(Tally.exploratory(name));
    this.node = node;
    this.ways = ways;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    for (int made = 0; made < proposals; made++) {
      propose(position, random);
    }
  }

  private void propose(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    Discrete prior = (Discrete) Objects.requireNonNull(chain.prior(node));
    int from = (Integer) chain.state(node);
    int to = DiscreteMove.neighbour(prior, from, random);
    if (to != from) {
      Transport way = ways.get(random.nextInt(ways.size()));
      tally.count(
          Changes.offer(position, node, to, 0, lead -> way.transport(chain, lead, random), random));
    }
  }
}
