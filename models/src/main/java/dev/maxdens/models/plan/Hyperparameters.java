package dev.maxdens.models.plan;

import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Site;
import dev.maxdens.proposals.vector.Ellipsoid;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The blocks to fit together, which carry their children: in a small model all but those children,
 * and in a large one the blocks that many terms read.
 */
final class Hyperparameters {
  /**
   * A child that this share of the model's cost depends on is fitted with its parents, not carried
   * by them.
   */
  private static final double WIDE_REACH = 0.25;

  /** In a large model, a block is global if this share of the cost depends on it. */
  private static final double GLOBAL_REACH = 0.1;

  /** Fewer numbers are no more than their mean and spread. */
  private static final int LEAST_ARRAY = 3;

  final List<Site> sites;

  /** The nodes of the longest arrays of the other numbers. */
  final List<int[]> arrays = new ArrayList<>();

  private final BitSet firstNodes = new BitSet();

  Hyperparameters(Structure model) {
    sites = choose(model);
    sites.forEach(site -> firstNodes.set(site.first()));
    Map<Object, List<Site>> byArray = new LinkedHashMap<>();
    for (Site site : model.free) {
      if (!contains(site) && model.layout.domain(site.first()) instanceof Line) {
        byArray.computeIfAbsent(site.array(), array -> new ArrayList<>()).add(site);
      }
    }
    for (List<Site> array : byArray.values()) {
      if (model.dimensions(array) >= LEAST_ARRAY) {
        arrays.add(
            array.stream()
                .flatMapToInt(site -> IntStream.range(site.first(), site.end()))
                .toArray());
      }
    }
    while (arrays.size() > Structure.SMALL / 2) {
      arrays.remove(Collections.min(arrays, Comparator.comparingInt(nodes -> nodes.length)));
    }
  }

  /**
   * Returns the local arrays, and each global number by itself; nothing if there are no such
   * arrays.
   */
  int[][] wholes(Layout layout) {
    List<int[]> wholes = new ArrayList<>(arrays);
    for (Site site : wholes.isEmpty() ? List.<Site>of() : sites) {
      for (int n = site.first(); n < site.end() && wholes.size() < Structure.SMALL; n++) {
        if (layout.domain(n) instanceof Line) {
          wholes.add(new int[] {n});
        }
      }
    }
    return wholes.toArray(int[][]::new);
  }

  boolean contains(Site site) {
    return firstNodes.get(site.first());
  }

  private static List<Site> choose(Structure model) {
    List<Site> candidates = new ArrayList<>();
    for (Site site : model.free) {
      int dimensions = model.layout.domain(site.first()).dimensions();
      if (dimensions > 0
          && dimensions <= Structure.SMALL
          && !(model.isChild(site.first()) && model.reach(site) < WIDE_REACH)) {
        candidates.add(site);
      }
    }
    if (model.dimensions(candidates) <= Structure.SMALL) {
      return candidates;
    }
    candidates.sort(Comparator.comparingDouble(site -> -model.reach(site)));
    List<Site> hyperparameters = new ArrayList<>();
    int room = Ellipsoid.MOST_DIMENSIONS;
    for (Site site : candidates) {
      if (model.reach(site) >= GLOBAL_REACH && model.dimensions(List.of(site)) <= room) {
        hyperparameters.add(site);
        room -= model.dimensions(List.of(site));
      }
    }
    hyperparameters.sort(Comparator.comparingInt(Site::first));
    return hyperparameters;
  }
}
