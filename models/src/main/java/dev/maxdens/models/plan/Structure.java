package dev.maxdens.models.plan;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.families.Normal;
import dev.maxdens.models.geometry.Conjugate;
import dev.maxdens.models.geometry.Enumeration;
import dev.maxdens.models.geometry.Sparsity;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.moves.ExtremeSimplexMove;
import dev.maxdens.models.moves.SimplexConditional;
import dev.maxdens.models.moves.Subspace;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.transports.MixtureApproximation;
import dev.maxdens.models.transports.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the terms read at one state says about a model: who is whose parent, and which blocks are
 * bound up with much of it. It only chooses among exact moves, so it need not hold at other states.
 */
final class Structure {
  /** So many coordinates can be fitted together from one warm-up. */
  static final int SMALL = 32;

  /** A Dirichlet of more components is too costly to guide. */
  private static final int LARGEST_APPROXIMATED = 256;

  /**
   * A larger simplex is left to its kernel: each of its coordinates would cost a slope all its
   * terms.
   */
  private static final int LARGEST_DIFFERENCED = 12;

  private static final int GENERATIONS_TRANSPORTED = 4;

  final Layout layout;
  final List<Site> sites;

  /** The blocks whose update the user has not chosen, by itself or by an admixture. */
  final List<Site> free = new ArrayList<>();

  private final ChainState example;

  /** By node: its prior at the example, if the sampler is free to move it. */
  private final @Nullable Distribution<?>[] priors;

  /** By node: the form of its guide; null if it is to have none. */
  private final Conjugate.@Nullable Form[] forms;

  /** By node: the free nodes whose priors read it. */
  private final int[][] children;

  /** By node: the cost of the terms that read it. */
  private final double[] costs;

  private final double totalCost;

  private final Map<Integer, PairPricing> pairs = new HashMap<>();
  private final Map<Object, Integer> arraySizes = new HashMap<>();
  private final Map<Integer, Boolean> quantiles = new HashMap<>();
  private final BitSet differenced = new BitSet();
  final Hyperparameters hyperparameters;
  final Admixtures admixtures;
  private @Nullable Sparsity sparsity;
  private @Nullable List<Enumeration.Group> summable;

  Structure(ChainState example) {
    this.example = example;
    layout = example.layout();
    sites = layout.declared().sites();
    admixtures = new Admixtures(example);
    int size = layout.size();
    priors = new Distribution<?>[size];
    forms = new Conjugate.Form[size];
    for (Site site : sites) {
      arraySizes.merge(site.array(), site.size(), Integer::sum);
      if (site.kernel() == null && !hasGibbs(site) && !admixtures.takes(site)) {
        free.add(site);
        for (int n = site.first(); n < site.end(); n++) {
          priors[n] = example.prior(n);
          int dimensions = layout.domain(n).dimensions();
          differenced.set(n, dimensions > 0 && dimensions < LARGEST_DIFFERENCED);
        }
        forms[site.first()] = site.shape() == Site.Shape.SINGLE ? formOf(site.first()) : null;
      }
    }
    children = new int[size][];
    costs = new double[size];
    totalCost = layout.totalCost();
    for (int n = 0; n < size; n++) {
      int[] readers = example.readers(n);
      if (layout.domain(n) instanceof Simplexes simplexes) {
        PairPricing pricing = new PairPricing(example, n, simplexes.size());
        pairs.put(n, pricing);
        readers = pricing.readers;
      }
      costs[n] = layout.cost(readers);
      int count = 0;
      children[n] = new int[readers.length];
      for (int term : readers) {
        if (term < size && priors[term] != null) {
          children[n][count++] = term;
        }
      }
      children[n] = Arrays.copyOf(children[n], count);
      for (int child : children[n]) {
        // Given a large simplex, its parents are all but fixed. Only a move that carries it can
        // help them.
        if (layout.domain(child).dimensions() >= LARGEST_DIFFERENCED) {
          differenced.clear(layout.nodes[n].site().first(), layout.nodes[n].site().end());
        }
      }
    }
    hyperparameters = new Hyperparameters(this);
  }

  /**
   * A probability or simplex with an ordinary fixed prior has a better guide in its kernel's own
   * fit.
   */
  private Conjugate.@Nullable Form formOf(int n) {
    boolean hasParents = example.hasParents(n);
    if (layout.domain(n) instanceof Simplexes simplexes) {
      boolean approximated =
          (hasParents || isExtreme(n))
              && priors[n] instanceof Dirichlet
              && simplexes.size() <= LARGEST_APPROXIMATED;
      return approximated ? Conjugate.Form.BETA : null;
    } else if (isMixture(n)) {
      return Conjugate.Form.NORMAL;
    } else if (layout.domain(n) instanceof Line line
        && (hasParents || line instanceof Numbers || isExtreme(n))) {
      Conjugate guess =
          hasParents ? Conjugate.roughly(priors[n], line) : Conjugate.of(priors[n], line);
      return guess == null ? null : guess.form();
    }
    return null;
  }

  Conjugate.@Nullable Form form(int n) {
    return forms[n];
  }

  @Nullable Distribution<?> prior(int n) {
    return priors[n];
  }

  boolean hasGibbs(Site site) {
    return layout.declared().gibbsByNode().containsKey(site.first());
  }

  boolean hasUsersUpdates() {
    return free.size() < sites.size();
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

  /** Whether some block is drawn from its prior, so that each start is another. */
  boolean startsFromPriors() {
    return sites.stream().anyMatch(site -> !layout.declared().hasInitial(site.first()));
  }

  /** Whether the prior of node n is a mixture that can be guided. */
  boolean isMixture(int n) {
    return layout.domain(n) instanceof Line line
        && !MixtureApproximation.parts(priors[n], line).isEmpty();
  }

  /** Whether node n has a Beta or Dirichlet prior that is beyond its kernel. */
  boolean isExtreme(int n) {
    return (priors[n] instanceof Beta beta && ExtremeSimplexMove.areExtreme(beta.a(), beta.b()))
        || (priors[n] instanceof Dirichlet prior && ExtremeSimplexMove.areExtreme(prior.shapes()));
  }

  /** Whether node n, if its prior has no location and scale, can be carried by its quantile. */
  synchronized boolean hasQuantiles(int n) {
    return priors[n] instanceof Continuous prior
        && layout.domain(n) instanceof Line line
        && Conjugate.of(prior, line) == null
        && quantiles.computeIfAbsent(
            n, any -> Quantiles.areReliable(prior, Seeds.generator(0, "quantiles", 0)));
  }

  /** Returns the simplex n as a target. */
  SimplexConditional conditional(int n) {
    return Objects.requireNonNull(pairs.get(n)).conditional();
  }

  /** Whether node n has a guide that follows other nodes. */
  boolean isChild(int n) {
    return forms[n] != null && example.hasParents(n);
  }

  boolean isParent(int n) {
    return children[n].length > 0;
  }

  /** Returns the children of node n, but for those of its own array, as in a series. */
  int[] childrenElsewhere(int n) {
    return Arrays.stream(children[n])
        .filter(child -> !layout.array(child).equals(layout.array(n)))
        .toArray();
  }

  /**
   * Whether a block is one of so many normal children that each alone is not worth a move that
   * carries others.
   */
  boolean isInField(Site site) {
    return priors[site.first()] instanceof Normal
        && example.hasParents(site.first())
        && arraySize(site) > SMALL;
  }

  int arraySize(Site site) {
    return Objects.requireNonNull(arraySizes.get(site.array()));
  }

  /** Returns the guided children of {@code parents}, in order. */
  int[] approximatedChildren(List<Site> parents) {
    return Arrays.stream(offspring(parents, 1)).filter(n -> forms[n] != null).toArray();
  }

  /** Returns the descendants of a block that are carried with it, in order. */
  int[] descendants(Site parent) {
    boolean isLeaf = parent.size() == 1 && !isParent(parent.first());
    return isLeaf ? new int[0] : offspring(List.of(parent), GENERATIONS_TRANSPORTED);
  }

  /** Returns the descendants of {@code parents} in some generations, in order. */
  int[] offspring(List<Site> parents, int generations) {
    Set<Integer> own = new HashSet<>();
    for (Site site : parents) {
      for (int n = site.first(); n < site.end(); n++) {
        own.add(n);
      }
    }
    BitSet found = new BitSet();
    Collection<Integer> generation = own;
    for (int g = 0; g < generations; g++) {
      List<Integer> next = new ArrayList<>();
      for (int n : generation) {
        for (int child : children[n]) {
          if (!own.contains(child) && !found.get(child)) {
            found.set(child);
            next.add(child);
          }
        }
      }
      generation = next;
    }
    return found.stream().toArray();
  }

  int dimensions(List<Site> some) {
    return Subspace.dimensions(layout, some);
  }

  /** Returns the share of the model's cost that depends on a block. */
  double reach(Site site) {
    return cost(site) / totalCost;
  }

  /** Returns the cost of the terms that read a block, or the most widely read of its numbers. */
  double cost(Site site) {
    double most = 0;
    for (int n = site.first(); n < site.end(); n++) {
      most = Math.max(most, costs[n]);
    }
    return most;
  }

  /** Returns the free blocks that have coordinates in the {@link #sparsity}. */
  List<Site> differenced() {
    return among(differenced);
  }

  /** Returns the first node of each other free block. */
  List<Integer> withoutCoordinates() {
    List<Integer> nodes = new ArrayList<>();
    for (Site site : free) {
      if (!differenced.get(site.first())) {
        nodes.add(site.first());
      }
    }
    return nodes;
  }

  /** Returns the small groups of free whole numbers, which can be summed out. */
  synchronized List<Enumeration.Group> summable() {
    if (summable == null) {
      BitSet nodes = new BitSet();
      for (Site site : free) {
        nodes.set(site.first(), site.size() == 1 && priors[site.first()] instanceof Discrete);
      }
      summable = nodes.isEmpty() ? List.of() : Enumeration.groups(example, nodes);
    }
    return summable;
  }

  synchronized Sparsity sparsity() {
    if (sparsity == null) {
      sparsity = new Sparsity(example, differenced);
    }
    return sparsity;
  }

  /** Returns the blocks that are all scales of a field; none if it has no normal. */
  List<Site> scales() {
    List<Site> scales = inField(sparsity().fieldSize(), sparsity().size());
    scales.removeIf(
        site -> !IntStream.range(site.first(), site.end()).allMatch(sparsity()::isScale));
    return scales;
  }

  /** Returns the blocks of the field; none if it has no normal. */
  List<Site> field() {
    return inField(0, sparsity().fieldSize());
  }

  /** Returns the blocks among the field's last coordinates, if those are not most of it. */
  List<Site> sharedEffectsOfField() {
    int first = sparsity().firstGlobal();
    return 2 * first < sparsity().fieldSize() ? List.of() : inField(first, sparsity().fieldSize());
  }

  private List<Site> inField(int from, int to) {
    BitSet nodes = new BitSet();
    for (int j = from; j < to && sparsity().hasField(); j++) {
      nodes.set(layout.nodes[sparsity().node(j)].site().first());
    }
    return among(nodes);
  }

  /** Returns the free blocks that start at some nodes. */
  List<Site> among(BitSet firstNodes) {
    List<Site> sites = new ArrayList<>();
    for (Site site : free) {
      if (firstNodes.get(site.first())) {
        sites.add(site);
      }
    }
    return sites;
  }
}
