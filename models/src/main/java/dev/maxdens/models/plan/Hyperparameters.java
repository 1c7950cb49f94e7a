package dev.maxdens.models.plan;

import dev.maxdens.core.Discrete;
import dev.maxdens.models.graph.Indices;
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

/**
 * Chooses the hyperparameters: the blocks that are updated jointly while their children are
 * transported. In a small model these are all the continuous blocks except those children. In a
 * large model they are the blocks that many terms read.
 */
final class Hyperparameters {
  /**
   * If the terms that read a child make up this fraction of the model's cost, the child is updated
   * jointly with its parents instead of being transported.
   */
  private static final double WIDE_REACH = 0.25;

  /**
   * In a large model, a block is a hyperparameter if the terms that read it make up this fraction
   * of the model's cost.
   */
  private static final double GLOBAL_REACH = 0.1;

  /**
   * The shortest array that is treated as a whole. A shorter one has no more degrees of freedom
   * than its mean and spread.
   */
  private static final int LEAST_ARRAY = 3;

  /**
   * A longer array of discrete unknowns holds indicators or latent states, and it would cost too
   * much to transport the latent field for each one.
   */
  static final int MOST_INDEXES = 4;

  final List<Site> sites;

  /** The nodes of the longest arrays of continuous scalars that are not hyperparameters. */
  final List<int[]> arrays = new ArrayList<>();

  /**
   * The discrete hyperparameters, such as a change point or the size of a population. The code
   * calls them <i>indexes</i>.
   */
  final BitSet indexes = new BitSet();

  private final BitSet firstNodes = new BitSet();

  Hyperparameters(Structure model) {
    sites = choose(model);
    for (Site site : sites) {
      firstNodes.set(site.first());
    }
    Map<Object, List<Integer>> byArray = new LinkedHashMap<>();
    for (Site site : model.free) {
      indexes.set(
          site.first(),
          site.size() == 1
              && model.prior(site.first()) instanceof Discrete
              && model.arraySize(site) <= MOST_INDEXES
              && model.reach(site) >= GLOBAL_REACH);
      if (!contains(site) && model.layout.domain(site.first()) instanceof Line) {
        List<Integer> array = byArray.computeIfAbsent(site.array(), any -> new ArrayList<>());
        for (int n = site.first(); n < site.end(); n++) {
          array.add(n);
        }
      }
    }
    for (List<Integer> array : byArray.values()) {
      if (array.size() >= LEAST_ARRAY) {
        arrays.add(Indices.of(array));
      }
    }
    while (arrays.size() > Structure.SMALL / 2) {
      arrays.remove(Collections.min(arrays, Comparator.comparingInt(nodes -> nodes.length)));
    }
  }

  /**
   * Returns the sets of nodes that a group move shifts or rescales as units: each of the {@link
   * #arrays}, and each scalar hyperparameter by itself. The result is empty if there are no such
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
    return wholes.toArray(new int[0][]);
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
