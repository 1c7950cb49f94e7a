package dev.maxdens.models.starts;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.graph.Declarations;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Site;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the domain of each node by evaluating its prior at several draws of its parents. A bound
 * that varies with the parents is not treated as a bound of the domain.
 */
public final class Survey {
  private static final int LEAST_PASSES = 8;

  /**
   * A small model whose bounds may vary gets extra passes, up to this many draws of nodes in total.
   */
  private static final int DRAWS = 1000;

  private Survey() {}

  /** Returns the domain of each node. */
  public static Domain[] domains(Declarations declared) {
    Domain[] domains = new Domain[declared.nodes().size()];
    AncestralDraws draws = new AncestralDraws(declared, domains, Seeds.generator(0, "survey", 0));
    draws.draw();
    draws.venture();
    for (int pass = passes(draws); pass > 1; pass--) {
      try {
        draws.draw();
      } catch (NoStart ignored) {
        // An initial value was scattered to where some prior is not defined.
      }
    }
    for (Site site : declared.sites()) {
      // The elements of a block share one domain.
      int first = site.first();
      for (int n = first + 1; n < site.end(); n++) {
        domains[first] = merged(site.name(), domains[first], domains[n]);
      }
      Arrays.fill(domains, first, site.end(), domains[first]);
    }
    return domains;
  }

  private static int passes(AncestralDraws draws) {
    int passes = 1;
    for (int n = 0; n < draws.domains.length; n++) {
      if (draws.hasParents(n)) {
        boolean bounded = draws.domains[n] instanceof Numbers range && !range.isUnbounded();
        passes =
            Math.max(passes, Math.max(LEAST_PASSES, bounded ? DRAWS / draws.domains.length : 0));
      }
    }
    return passes;
  }

  /**
   * Returns a domain that contains both {@code other} and the domain {@code known} so far, if there
   * is one.
   */
  static Domain merged(String name, @Nullable Domain known, Domain other) {
    if (known instanceof Numbers range && other instanceof Numbers another) {
      return range.widenedFor(another);
    } else if (known != null && known.getClass() != other.getClass()) {
      throw new BadInputException("the prior of " + name + " changes its kind of value");
    }
    return other;
  }
}
