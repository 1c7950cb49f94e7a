package dev.maxdens.models.starts;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.graph.Declarations;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Tries a prior as it is declared, at a plausible state of the blocks before it. A block of several
 * numbers needs its size by then. The draws are kept, so all the declarations take one pass.
 */
public final class Preview {
  private final Declarations declared;
  private @Nullable AncestralDraws draws;
  private int drawn;

  /** Follows {@code declared} as it grows. */
  public Preview(Declarations declared) {
    this.declared = declared;
  }

  /** Has the nodes from n on drawn again. */
  public void forget(int n) {
    drawn = Math.min(drawn, n);
  }

  /**
   * Returns the prior of a node that would come next; null if it fails, which a run will then
   * report.
   */
  public @Nullable Distribution<?> priorOf(Node.Drawn node) {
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
    } catch (RuntimeException e) {
      return null;
    } finally {
      declared.nodes().remove(n);
    }
  }
}
