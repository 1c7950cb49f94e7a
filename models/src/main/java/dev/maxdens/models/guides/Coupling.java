package dev.maxdens.models.guides;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.models.families.Flat;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.state.Trace;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Carries a node of any kind by a maximal coupling of its two priors: it stays as often as can be,
 * and is otherwise drawn from what the new prior has more of than the old. That is reversible, and
 * needs only draws and densities. After a long jump of the parents, it is a fresh draw.
 */
public record Coupling(int node) implements Carrier {
  /**
   * A draw is seldom needed where it would take many tries. To give up is alike in both directions.
   */
  private static final int TRIES = 1000;

  @Override
  public double carry(
      Trace trace, @Nullable Distribution<?> next, double shift, UniformRandomProvider random) {
    Distribution<?> prior = trace.prior(node);
    if (prior == null || next == null || prior instanceof Flat || next instanceof Flat) {
      return 0;
    }
    Domain domain = trace.layout().domain(node);
    double before = domain.logDensity(prior, trace.state(node));
    double after = domain.logDensity(next, trace.state(node));
    if (after >= before || MetropolisHastings.accepts(after - before, random)) {
      return before - after;
    }
    for (int tries = 0; tries < TRIES; tries++) {
      trace.charge(2);
      Object drawn = domain.draw(next, random);
      after = domain.logDensity(next, drawn);
      if (!MetropolisHastings.accepts(domain.logDensity(prior, drawn) - after, random)) {
        trace.set(node, drawn);
        return before - after;
      }
    }
    return Double.NEGATIVE_INFINITY;
  }
}
