package dev.maxdens.models.plan;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.models.families.Normal;
import dev.maxdens.models.families.Shapes;
import dev.maxdens.models.geometry.Conjugate;
import dev.maxdens.models.geometry.Enumeration;
import dev.maxdens.models.geometry.Sparsity;
import dev.maxdens.models.graph.Indices;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.moves.SimplexConditional;
import dev.maxdens.models.moves.Subspace;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.transports.MixtureApproximation;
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
import org.jspecify.annotations.Nullable;

/**
 * The dependency structure of a model, as traced at one state: which nodes are parents of which,
 * and which blocks are read by much of the log density. It is used only to choose among moves that
 * all leave the posterior invariant, so it need not hold at other states.
 */
final class Structure {
  /** The number of parameters that can be fitted jointly from the draws of one warm-up. */
  static final int SMALL = 32;

  /**
   * The most components for which a Dirichlet gets a conjugate approximation. A larger one would be
   * too costly.
   */
  private static final int LARGEST_APPROXIMATED = 256;

  /**
   * The most components of a simplex that is included in gradients. A larger one is left to its
   * kernel, because the finite difference in each of its coordinates would evaluate all its terms.
   */
  private static final int LARGEST_DIFFERENCED = 12;

  private static final int GENERATIONS_TRANSPORTED = 4;

  final Layout layout;
  final List<Site> sites;

  /**
   * The blocks whose moves the sampler is free to choose: those for which the user has not chosen
   * an update, either directly or by declaring an admixture.
   */
  final List<Site> free = new ArrayList<>();

  final ChainState example;

  /** Each node's prior at the example state, or null if its block is not {@link #free}. */
  private final @Nullable Distribution<?>[] priors;

  /** The form of the conjugate approximation of each node's conditional, or null if it has none. */
  private final Conjugate.@Nullable Form[] forms;

  /** For each node, the nodes of {@link #free} blocks whose priors read it. */
  private final int[][] children;

  /** For each node, the cost of the terms that read it. */
  private final double[] costs;

  private final double totalCost;

  private final Map<Integer, PairCosts> pairs = new HashMap<>();
  private final Map<Object, Integer> arraySizes = new HashMap<>();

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
      arraySizes.put(site.array(), arraySizes.getOrDefault(site.array(), 0) + site.size());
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
        PairCosts pairCosts = new PairCosts(example, n, simplexes.size());
        pairs.put(n, pairCosts);
        readers = pairCosts.readers;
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
        // The parents of a large simplex are almost fixed given its value. Only a move that
        // transports the simplex can help them to mix, so they are left out of gradients.
        if (layout.domain(child).dimensions() >= LARGEST_DIFFERENCED) {
          differenced.clear(layout.nodes[n].site().first(), layout.nodes[n].site().end());
        }
      }
    }
    hyperparameters = new Hyperparameters(this);
  }

  /**
   * Returns the form of the conjugate approximation for node n, or null. A probability or simplex
   * whose prior is fixed and not extreme gets none, because its kernel's own fit is a better
   * approximation.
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
   * Whether the user's Gibbs updates may form a partially collapsed sampler, in which one update
   * uses another's draw of a block that the log density integrates out. That is valid only in the
   * declared order, with no other move in between.
   */
  boolean mayBeCollapsed() {
    return layout.declared().gibbsByNode().size() > 1
        && sites.stream()
            .anyMatch(
                site -> hasGibbs(site) && layout.cost(site.first()) == 0 && !(reach(site) > 0));
  }

  /**
   * Whether some block has no initial value and is drawn from its prior, so that starting points
   * differ.
   */
  boolean startsFromPriors() {
    boolean any = false;
    for (Site site : sites) {
      any |= !layout.declared().hasInitial(site.first());
    }
    return any;
  }

  /** Whether the prior of node n is a mixture for which a {@link MixtureApproximation} exists. */
  boolean isMixture(int n) {
    return layout.domain(n) instanceof Line line
        && !MixtureApproximation.parts(priors[n], line).isEmpty();
  }

  /** Whether node n has a Beta or Dirichlet prior whose shapes are too extreme for its kernel. */
  boolean isExtreme(int n) {
    return Shapes.areExtreme(priors[n]);
  }

  /** Returns the conditional distribution of the simplex n. */
  SimplexConditional conditional(int n) {
    return Objects.requireNonNull(pairs.get(n)).conditional();
  }

  /** Whether node n has both parents and a conjugate approximation, which then depends on them. */
  boolean isChild(int n) {
    return forms[n] != null && example.hasParents(n);
  }

  boolean isParent(int n) {
    return children[n].length > 0;
  }

  /**
   * Returns the children of node n, except those in its own array, such as the next element of a
   * time series.
   */
  int[] childrenElsewhere(int n) {
    List<Integer> elsewhere = new ArrayList<>();
    for (int child : children[n]) {
      if (!layout.array(child).equals(layout.array(n))) {
        elsewhere.add(child);
      }
    }
    return Indices.of(elsewhere);
  }

  /**
   * Whether a block is part of a latent Gaussian field: an array of normal children so long that it
   * is not worth giving each element a move that transports other nodes.
   */
  boolean isInField(Site site) {
    return priors[site.first()] instanceof Normal
        && example.hasParents(site.first())
        && arraySize(site) > SMALL;
  }

  int arraySize(Site site) {
    return Objects.requireNonNull(arraySizes.get(site.array()));
  }

  /** Returns the children of {@code parents} that have conjugate approximations, in order. */
  int[] approximatedChildren(List<Site> parents) {
    List<Integer> approximated = new ArrayList<>();
    for (int n : offspring(parents, 1)) {
      if (forms[n] != null) {
        approximated.add(n);
      }
    }
    return Indices.of(approximated);
  }

  /** Returns the descendants of a block that are transported with it, in order. */
  int[] descendants(Site parent) {
    boolean isLeaf = parent.size() == 1 && !isParent(parent.first());
    return isLeaf ? new int[0] : offspring(List.of(parent), GENERATIONS_TRANSPORTED);
  }

  /** Returns the descendants of {@code parents} up to the given number of generations, in order. */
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
    return Indices.of(found);
  }

  int dimensions(List<Site> some) {
    return Subspace.dimensions(layout, some);
  }

  /**
   * Returns the cost of the terms that read a block, as a fraction of the cost of the whole model.
   */
  double reach(Site site) {
    return cost(site) / totalCost;
  }

  /**
   * Returns the cost of the terms that read a block. For a block of several nodes, it is the
   * largest such cost of any one node.
   */
  double cost(Site site) {
    double most = 0;
    for (int n = site.first(); n < site.end(); n++) {
      most = Math.max(most, costs[n]);
    }
    return most;
  }

  /**
   * Returns the {@link #free} blocks that are included in the gradient and the Hessian; see {@link
   * #sparsity}.
   */
  List<Site> differenced() {
    return among(differenced);
  }

  /** Returns the first node of each {@link #free} block that is not included in the gradient. */
  List<Integer> withoutCoordinates() {
    List<Integer> nodes = new ArrayList<>();
    for (Site site : free) {
      if (!differenced.get(site.first())) {
        nodes.add(site.first());
      }
    }
    return nodes;
  }

  /**
   * Returns the small groups of discrete parameters, among the {@link #free} blocks, that can be
   * summed out.
   */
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
      sparsity = new Sparsity(example, differenced, hyperparameters.indexes);
    }
    return sparsity;
  }

  /**
   * Returns the blocks that consist entirely of hyperparameters of the latent Gaussian field, or
   * none if the model has no such field.
   */
  List<Site> scales() {
    List<Site> scales = new ArrayList<>();
    for (Site site : inField(sparsity().fieldSize(), sparsity().size())) {
      boolean whole = true;
      for (int n = site.first(); n < site.end(); n++) {
        whole &= sparsity().isScale(n);
      }
      if (whole) {
        scales.add(site);
      }
    }
    return scales;
  }

  /** Returns the blocks of the latent Gaussian field, or none if the model has no such field. */
  List<Site> field() {
    return inField(0, sparsity().fieldSize());
  }

  /**
   * Returns the blocks of the field's shared effects, which are its last coordinates. Returns none
   * if those make up most of the field.
   */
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

  /** Returns the {@link #free} blocks whose first nodes are in {@code firstNodes}. */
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
