package dev.maxdens.models.replay;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Variable;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.Site;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Decides whether the blocks that some draws lack may be drawn from their priors. That is right for
 * a new group and for a later time, about which the fitted data say nothing more. It is wrong for a
 * block that was fitted but not recorded, or that goes by another name in the draws.
 */
final class NewBlocks {
  private final Replay replay;

  /** What stands between the brackets in the draws' names, by array. */
  private final Map<String, Set<String>> indices = new HashMap<>();

  private final Set<String> arraysFound = new HashSet<>();
  private final Set<String> dataNames = new HashSet<>();

  NewBlocks(Replay replay) {
    this.replay = replay;
    for (String name : replay.names) {
      String array = Variable.arrayOf(name);
      if (!array.equals(name)) {
        indices.computeIfAbsent(array, any -> new HashSet<>()).add(firstIndex(array, name));
      }
    }
    replay.found.forEach(site -> arraysFound.add(site.group()));
    replay.layout.declared.data().forEach(data -> dataNames.add(data.name()));
  }

  private static String firstIndex(String array, String name) {
    return name.substring(array.length() + 1, name.length() - 1).replaceFirst("(,\\d+)+$", "");
  }

  /** Whether a block is a gap in data that were given to {@code observeOrImpute}. */
  boolean isGap(Site site) {
    return dataNames.contains(site.group());
  }

  /** Refuses the first missing block that is not new, and leaves the replay at a whole state. */
  void require(UniformRandomProvider random) {
    for (Site site : replay.missing) {
      if (!isGap(site)) {
        requireNew(site);
      }
    }
    replay.standAt(0);
    replay.missing.forEach(site -> replay.drawFromPrior(site, random));
    requireNoFittedChild();
  }

  private void requireNew(Site site) {
    Set<String> fitted = indices.get(site.group());
    boolean matched = arraysFound.contains(site.group());
    if (fitted == null || site.name().equals(site.group())) {
      throw refusal(site, "; do not leave it out by recordOnly or select");
    } else if (site.array() instanceof Site.Labelled) {
      if (!matched
          && isNumbering(fitted)
          && !firstIndex(site.group(), site.name()).matches("\\d+")) {
        throw refusal(site, ", as they number that array and this model labels it");
      }
    } else if (!matched) {
      throw refusal(site, ", as they have other labels or indices for that array");
    } else if (replay.names.contains(next(site.name()))) {
      throw refusal(site, ", although they have a later element");
    }
  }

  private static boolean isNumbering(Set<String> indices) {
    return IntStream.rangeClosed(1, indices.size())
        .allMatch(i -> indices.contains(Integer.toString(i)));
  }

  /** Returns the name of the element whose last index is one larger. */
  private static String next(String name) {
    int start = Math.max(name.lastIndexOf('['), name.lastIndexOf(',')) + 1;
    int index = Integer.parseInt(name.substring(start, name.length() - 1));
    return name.substring(0, start) + (index + 1) + "]";
  }

  /** A fitted block whose prior reads a new one holds information about it, which would be lost. */
  private void requireNoFittedChild() {
    Set<Site> missing = new HashSet<>(replay.missing);
    for (Site site : missing.isEmpty() ? List.<Site>of() : replay.found) {
      if (replay.layout.nodes[site.first()] instanceof Node.Drawn node) {
        replay.evaluator.prior(node);
        for (int read : replay.evaluator.reads.nodes()) {
          Site parent = replay.layout.nodes[read].site();
          if (missing.contains(parent)) {
            throw refusal(
                parent, ", although the prior of the fitted " + site.name() + " reads it");
          }
        }
      }
    }
  }

  private static BadInputException refusal(Site site, String reason) {
    return new BadInputException(
        "a prediction can draw only new groups and later times from their priors, but the draws lack "
            + site.name()
            + reason);
  }
}
