package dev.maxdens.models.state;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.models.families.Flat;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.Site;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;

/** Exact draws from a model's prior. */
public final class PriorDraws {
  private final Layout layout;

  public PriorDraws(Layout layout) {
    this.layout = layout;
  }

  /**
   * Checks that every prior can be drawn from. If one cannot, it throws an exception that names the
   * block and the {@code purpose} of the draws.
   */
  public static void requirePossible(ChainState example, String purpose) {
    Layout layout = example.layout();
    for (int n = 0; n < layout.size(); n++) {
      Site site = layout.nodes[n].site();
      Distribution<?> prior = example.prior(n);
      if (prior == null || prior instanceof Flat) {
        throw new BadInputException(
            purpose
                + " needs a proper prior for each block, but "
                + site.name()
                + (prior == null
                    ? " was declared with an initial value instead"
                    : " has a flat one"));
      } else if (site.shape() == Site.Shape.ORDERED) {
        throw new BadInputException(
            purpose
                + " needs a normalised prior for each block, but the ordered block "
                + site.name()
                + " has one for each element; give them all the same");
      }
    }
  }

  /**
   * Sets the states of {@code chain} to a draw from the prior. The caller must then refresh its
   * terms.
   */
  public void draw(ChainState chain, UniformRandomProvider random) {
    Object[] states = chain.states;

    for (int n = 0; n < states.length; n++) {
      Node.Drawn node = (Node.Drawn) layout.nodes[n];
      try {
        states[n] = layout.domains[n].draw(Objects.requireNonNull(chain.priorNow(n)), random);
      } catch (OutOfRange e) {
        throw new OutOfRange(layout.label(n) + " cannot be drawn from, as " + e.getMessage());
      }
      if (node.site().isOrdered() && n == node.site().end() - 1) {
        node.site().sort(states);
      }
    }
  }
}
