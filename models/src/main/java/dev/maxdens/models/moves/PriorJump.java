package dev.maxdens.models.moves;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.models.families.Flat;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.models.transports.Coupling;
import dev.maxdens.models.transports.Transport;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Proposes a node from its prior, and updates each descendant by a maximal {@link Coupling} of its
 * old and new priors, so that the acceptance ratio is the likelihood ratio. The move can cross
 * between a spike and a slab, or reach the far end of a funnel, even if warm-up never went there.
 */
public final class PriorJump extends AdaptiveMove<ChainState> {
  private final int node;
  private final Transport descendants;
  private final Tally tally = report(Tally.exploratory("draw from the prior"));

  public PriorJump(int node, int[] descendants) {
    this.node = node;
    List<Coupling> couplings = new ArrayList<>();
    for (int n : descendants) {
      couplings.add(new Coupling(n));
    }
    this.descendants = Transport.of(couplings);
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    Distribution<?> prior = Objects.requireNonNull(chain.prior(node));
    Domain domain = chain.layout().domain(node);
    Object from = chain.state(node);
    Object to;
    try {
      to = prior instanceof Flat ? from : domain.draw(prior, random);
    } catch (OutOfRange e) {
      to = from; // For example, a count too large for an int.
    }
    tally.count(
        !(to == from || (to instanceof Integer && to.equals(from)))
            && Changes.offer(
                position,
                node,
                to,
                domain.logDensity(prior, from) - domain.logDensity(prior, to),
                lead -> descendants.transport(chain, lead, random),
                random));
  }
}
