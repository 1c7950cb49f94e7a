package dev.maxdens.models.transports;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.models.families.Flat;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.state.ChainState;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Transports a node of any kind by a maximal coupling of its old and new priors. The node keeps its
 * value with the highest probability possible, and is otherwise drawn from the excess of the new
 * prior's density over the old. This is reversible, and needs only draws and densities. After a
 * long jump of the parents, it amounts to a fresh draw from the new prior.
 */
public record Coupling(int node) implements NodeTransport {
  /**
   * The limit on the attempts of the rejection sampler. Where it would need many, the priors are so
   * close that a draw is seldom needed. Giving up is equally likely in both directions, so the move
   * remains reversible.
   */
  private static final int TRIES = 1000;

  @Override
  public double transport(
      ChainState chain, @Nullable Distribution<?> next, UniformRandomProvider random) {
    Distribution<?> prior = chain.prior(node);
    if (prior == null || next == null || prior instanceof Flat || next instanceof Flat) {
      return 0;
    }
    Domain domain = chain.layout().domain(node);
    double before = domain.logDensity(prior, chain.state(node));
    double after = domain.logDensity(next, chain.state(node));
    if (after >= before || MetropolisHastings.accepts(after - before, random)) {
      return before - after;
    }
    for (int tries = 0; tries < TRIES; tries++) {
      chain.charge(2);
      Object drawn = domain.draw(next, random);
      after = domain.logDensity(next, drawn);
      if (!MetropolisHastings.accepts(domain.logDensity(prior, drawn) - after, random)) {
        chain.set(node, drawn);
        return before - after;
      }
    }
    return Double.NEGATIVE_INFINITY;
  }
}
