package dev.maxdens.models.plan;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.geometry.Conjugate;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.PairTerm;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.guides.MixtureGuide;
import dev.maxdens.models.guides.Quantiles;
import dev.maxdens.models.moves.ExtremeSimplexMove;
import dev.maxdens.models.moves.PairConditional;
import dev.maxdens.models.moves.SimplexConditional;
import dev.maxdens.models.moves.Subspace;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.vector.Ellipsoid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the terms read at one state says about a model: who is whose parent, and which blocks are
 * bound up with much of it. It only chooses among exact moves, so it need not hold at other states.
 */
final class Structure {
  /** A model of up to this many coordinates can be fitted whole. */
  private static final int SMALL = 32;

  /** A Dirichlet of more components is too costly to guide. */
  private static final int LARGEST_GUIDED = 256;

  /** What a pair move costs besides the terms that it evaluates. */
  private static final double PAIR_OVERHEAD = 4;

  private static final int GENERATIONS_CARRIED = 4;
  private static final int MOST_SLOPES = 1 << 20;

  final Layout layout;
  final List<Site> sites;

  /** The blocks whose update the user has not chosen. */
  final List<Site> free = new ArrayList<>();

  /** The form of each node's guess; null if it is to have no guide. */
  final Conjugate.@Nullable Form[] forms;

  /** Whether every block has a prior, so that each start is another. */
  final boolean startsFromPriors;

  private final boolean[] hasParents;

  /** By node: its prior at the example, if the sampler is free to move it. */
  final @Nullable Distribution<?>[] priors;

  /** By node: the free nodes whose priors read it. */
  private final int[][] children;

  /** By node: the share of the model's cost that is in the terms which read it. */
  private final double[] reach;

  /** By simplex: what a pair move costs, as a share of a move of the whole. */
  private final double[] pairCosts;

  private final int[][] pairTerms;
  private final Map<Integer, Boolean> quantiles = new HashMap<>();

  Structure(ChainState example) {
    layout = example.layout();
    sites = layout.declared().sites();
    int size = layout.size();
    forms = new Conjugate.Form[size];
    hasParents = new boolean[size];
    priors = new Distribution<?>[size];
    children = new int[size][];
    reach = new double[size];
    pairCosts = new double[size];
    pairTerms = new int[size][];
    for (Site site : sites) {
      if (site.kernel() == null && !hasGibbs(site)) {
        free.add(site);
        for (int n = site.first(); n < site.end(); n++) {
          priors[n] = example.prior(n);
        }
        hasParents[site.first()] = example.hasParents(site.first());
        forms[site.first()] =
            site.shape() == Site.Shape.SINGLE ? formOf(example, site.first()) : null;
      }
    }
    boolean drawn = true;
    double total = layout.totalCost();
    for (int n = 0; n < size; n++) {
      int[] readers =
          layout.domain(n) instanceof Simplexes simplexes
              ? study(example, n, simplexes.size())
              : example.readers(n);
      reach[n] = cost(readers) / total;
      drawn &= example.prior(n) != null;
      int count = 0;
      children[n] = new int[readers.length];
      for (int term : readers) {
        if (term < size && priors[term] != null) {
          children[n][count++] = term;
        }
      }
      children[n] = Arrays.copyOf(children[n], count);
    }
    startsFromPriors = drawn;
  }

  private boolean hasGibbs(Site site) {
    return layout.declared().gibbsByNode().containsKey(site.first());
  }

  /**
   * Whether one Gibbs update may use another's draw of a block that the terms integrate out. That
   * is exact only in the order declared, with no other move in between.
   */
  boolean mayBeCollapsed() {
    return layout.declared().gibbsByNode().size() > 1
        && sites.stream()
            .anyMatch(
                site -> hasGibbs(site) && layout.cost(site.first()) == 0 && !(reach(site) > 0));
  }

  /** A probability or simplex with a fixed prior has a better guide in its kernel's own fit. */
  private Conjugate.@Nullable Form formOf(ChainState example, int n) {
    if (layout.domain(n) instanceof Simplexes simplexes) {
      boolean guided =
          (hasParents[n] || isExtreme(n))
              && example.prior(n) instanceof Dirichlet
              && simplexes.size() <= LARGEST_GUIDED;
      return guided ? Conjugate.Form.BETA : null;
    }
    Conjugate guess = null;
    if (isMixture(n)) {
      return Conjugate.Form.NORMAL;
    } else if (layout.domain(n) instanceof Line line && hasParents[n]) {
      guess = Conjugate.roughly(example.prior(n), line);
    } else if (layout.domain(n) instanceof Line line && (line instanceof Numbers || isExtreme(n))) {
      guess = Conjugate.of(example.prior(n), line);
    }
    return guess == null ? null : guess.form();
  }

  /** Whether the prior of node n is a mixture that can be guided. */
  boolean isMixture(int n) {
    return layout.domain(n) instanceof Line line && !MixtureGuide.parts(priors[n], line).isEmpty();
  }

  /** Whether node n has a Beta or Dirichlet prior that is beyond its kernel. */
  boolean isExtreme(int n) {
    return (priors[n] instanceof Beta beta && ExtremeSimplexMove.areExtreme(beta.a(), beta.b()))
        || (priors[n] instanceof Dirichlet prior && ExtremeSimplexMove.areExtreme(prior.shapes()));
  }

  /** Prices the pair moves of the simplex n, and returns all the terms that read it. */
  private int[] study(ChainState example, int n, int size) {
    int[] whole = example.readers(n);
    pairTerms[n] =
        Arrays.stream(whole)
            .filter(t -> layout.term(t) instanceof PairTerm term && term.site().first() == n)
            .toArray();
    int[] ofParts =
        IntStream.range(0, size).flatMap(i -> Arrays.stream(example.readers(n, i))).toArray();
    int[] all =
        IntStream.concat(Arrays.stream(whole), Arrays.stream(ofParts))
            .sorted()
            .distinct()
            .toArray();
    double shortcuts =
        cost(pairTerms[n]) + (example.prior(n) instanceof Dirichlet ? layout.cost(n) : 0);
    double full = cost(all) + layout.cost(n);
    double traced = cost(whole) + layout.cost(n) - shortcuts + 2 * cost(ofParts) / size;
    double pair = traced + shortcuts / size + PAIR_OVERHEAD;
    boolean onlyShortcuts = full > 0 && traced < 1e-9;
    pairCosts[n] = onlyShortcuts ? 1.0 / size : Math.min(1, pair / (full + PAIR_OVERHEAD));
    return all;
  }

  private double cost(int[] terms) {
    double sum = 0;
    for (int term : terms) {
      sum += layout.cost(term);
    }
    return sum;
  }

  /**
   * Returns the simplex n as a target, with a shortcut for pair moves if one would gain anything.
   */
  SimplexConditional conditional(int n) {
    return pairCosts[n] < 0.95
        ? new PairConditional(n, pairTerms[n], pairCosts[n])
        : new SimplexConditional(n);
  }

  /** Returns the guided children of {@code parents}, in order. */
  int[] guidedChildren(List<Site> parents) {
    return Arrays.stream(offspring(parents, false)).filter(n -> forms[n] != null).toArray();
  }

  /** Returns the children of {@code parents}, in order; or their descendants too. */
  int[] offspring(List<Site> parents, boolean descendants) {
    Set<Integer> own = new HashSet<>();
    for (Site site : parents) {
      for (int n = site.first(); n < site.end(); n++) {
        own.add(n);
      }
    }
    Set<Integer> found = new TreeSet<>();
    Collection<Integer> generation = own;
    for (int g = 0; g < (descendants ? GENERATIONS_CARRIED : 1); g++) {
      List<Integer> next = new ArrayList<>();
      for (int n : generation) {
        for (int child : children[n]) {
          if (!own.contains(child) && found.add(child)) {
            next.add(child);
          }
        }
      }
      generation = next;
    }
    return found.stream().mapToInt(n -> n).toArray();
  }

  /** Whether node n, if its prior has no location and scale, can be carried by its quantile. */
  synchronized boolean hasQuantiles(int n) {
    return priors[n] instanceof Continuous prior
        && layout.domain(n) instanceof Line line
        && quantiles.computeIfAbsent(
            n,
            any ->
                Conjugate.of(prior, line) == null
                    && Quantiles.areReliable(prior, Seeds.generator(0, "quantiles", 0)));
  }

  /** Whether node n has a guide that follows other nodes. */
  boolean isChild(int n) {
    return forms[n] != null && hasParents[n];
  }

  /** Whether a block has few enough coordinates to carry other nodes along each. */
  boolean canCarry(Site site) {
    int dimensions = Subspace.dimensions(layout, List.of(site));
    return dimensions > 0 && dimensions <= SMALL;
  }

  private double reach(Site site) {
    double most = 0;
    for (int n = site.first(); n < site.end(); n++) {
      most = Math.max(most, reach[n]);
    }
    return most;
  }

  /** Whether the whole model could be fitted at once. */
  boolean isSmall() {
    return Subspace.dimensions(layout, free) <= SMALL;
  }

  /** Returns the nodes that move with the hub: its children, and any numbers that may drift. */
  int[] followers(List<Site> hub) {
    boolean[] follows = new boolean[layout.size()];
    boolean drifts = (long) layout.size() * Subspace.dimensions(layout, hub) <= MOST_SLOPES;
    for (Site site : free) {
      boolean numbers = layout.domain(site.first()) instanceof Line && !site.isOrdered();
      Arrays.fill(follows, site.first(), site.end(), drifts && numbers);
    }
    for (int child : guidedChildren(hub)) {
      follows[child] = true;
    }
    for (Site site : hub) {
      Arrays.fill(follows, site.first(), site.end(), false);
    }
    return IntStream.range(0, follows.length).filter(n -> follows[n]).toArray();
  }

  /**
   * Returns the blocks to fit together, which carry their children: in a small model all but those
   * children, and in a large one the blocks that many terms read.
   */
  List<Site> hub() {
    List<Site> candidates = new ArrayList<>();
    for (Site site : free) {
      int n = site.first();
      int dimensions = layout.domain(n).dimensions();
      boolean carried = isChild(n) && reach[n] < 0.25;
      if (dimensions > 0 && dimensions <= SMALL && !carried) {
        candidates.add(site);
      }
    }
    if (Subspace.dimensions(layout, candidates) <= SMALL) {
      return candidates;
    }
    candidates.sort(Comparator.comparingDouble(site -> -reach(site)));
    List<Site> hub = new ArrayList<>();
    int room = Ellipsoid.MOST_DIMENSIONS;
    for (Site site : candidates) {
      int dimensions = Subspace.dimensions(layout, List.of(site));
      if (reach(site) >= 0.1 && dimensions <= room) {
        hub.add(site);
        room -= dimensions;
      }
    }
    hub.sort(Comparator.comparingInt(Site::first));
    return hub;
  }
}
