package dev.maxdens.models.starts;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.graph.Declarations;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a prior at the time of its declaration, at a plausible state of the earlier blocks,
 * because the size of a multivariate block must be known by then. The draws are reused, so all the
 * declarations together need only one pass over the model.
 */
public final class Preview {
  private final Declarations declared;
  private @Nullable AncestralDraws draws;
  private int drawn;

  /** Previews the priors of {@code declared}, to which blocks may still be added. */
  public Preview(Declarations declared) {
    this.declared = declared;
  }

  /** Discards the draws from node n onwards, so that those nodes are drawn again. */
  public void forget(int n) {
    drawn = Math.min(drawn, n);
  }

  /** Returns the prior that {@code node} would have if it were declared next. */
  public Distribution<?> priorOf(Node.Drawn node) {
    int n = declared.nodes().size();
    if (draws == null || draws.states.length <= n) {
      draws =
          new AncestralDraws(declared, new Domain[2 * n + 16], Seeds.generator(0, "preview", 0));
      drawn = 0;
    }
    int from = drawn < n ? declared.nodes().get(drawn).site().first() : n;
    drawn = n;
    declared.nodes().add(node);
    try {
      draws.claim();
      draws.draw(from, n);
      return draws.examplePrior(n);
    } finally {
      declared.nodes().remove(n);
    }
  }
}
