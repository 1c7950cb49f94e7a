package dev.maxdens.models.transports;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Distribution;
import dev.maxdens.models.geometry.Conjugate;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.state.ChainState;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Transports a node using only its prior, as if the model were written in non-centred form. For the
 * usual families the node keeps its standardised residual, and for any other a {@link Coupling} is
 * used. The choice depends symmetrically on the old and new priors, so the reverse move makes the
 * same choice.
 */
public record NonCentring(int node) implements NodeTransport {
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
    return new Coupling(node).transport(chain, next, random);
  }
}
