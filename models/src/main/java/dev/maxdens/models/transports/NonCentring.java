package dev.maxdens.models.transports;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Distribution;
import dev.maxdens.models.geometry.Conjugate;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Carries a node by its prior alone, as if it were written non-centred. A location and a scale do
 * that for the usual families, a quantile for any other of numbers, and a {@link Coupling} for the
 * rest. Which it is depends alike on both priors, so the way back is the same.
 *
 * @param byQuantile whether the prior's distribution function may be relied on
 */
public record NonCentring(int node, boolean byQuantile) implements NodeTransport {
  @Override
  public double transport(
      ChainState chain, @Nullable Distribution<?> next, UniformRandomProvider random) {
    Distribution<?> prior = chain.prior(node);
    Domain domain = chain.layout().domain(node);
    if (prior instanceof Dirichlet before && next instanceof Dirichlet after) {
      return SimplexApproximation.transport(chain, node, before.shapes(), after.shapes(), random);
    } else if (domain instanceof Line line) {
      Conjugate before = Conjugate.of(prior, line);
      Conjugate after = Conjugate.of(next, line);
      if (before != null && after != null) {
        return ScalarApproximation.transport(chain, node, line, before, after);
      }
    }
    if (byQuantile
        && domain instanceof Numbers range
        && prior instanceof Continuous before
        && next instanceof Continuous after) {
      return Quantiles.transport(chain, node, range, before, after);
    }
    return new Coupling(node).transport(chain, next, random);
  }
}
