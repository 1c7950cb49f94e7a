package dev.maxdens.models.geometry;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.support.Cancellation;
import dev.maxdens.models.graph.Indices;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The unconstrained parameters of a set of nodes, the terms that depend on each, and hence the
 * sparsity pattern of the Hessian. A <i>coordinate</i> is one of these parameters. The dependencies
 * are traced at a single state, and all chains share the result. At a state where the dependencies
 * differ, the gradients are wrong; a move then mixes poorly, but still leaves the posterior
 * invariant.
 *
 * <p>The coordinates are ordered to keep the Cholesky factor sparse. The hyperparameters (see
 * {@link Scales}) come last, so the Hessian of the other parameters, the latent Gaussian
 * <i>field</i>, is the leading block.
 */
public final class Sparsity {
  /**
   * The most that the full Hessian may cost to evaluate and, below, to factor, as a number of
   * gradients. Beyond either limit, only its diagonal is used.
   */
  private static final double GRADIENTS_TO_EXPAND = 70;

  private static final double GRADIENTS_TO_FACTOR = 10;

  /**
   * A factorisation may always cost this much, however cheap the gradients of a small model are;
   * see {@link Layout#cost}.
   */
  private static final double SMALL_FACTOR = 2e5;

  /**
   * The number of multiplications in a sparse factorisation or solve that take as long as
   * evaluating a simple term.
   */
  static final double MULTIPLICATIONS = 12;

  /** The most values of an index, evenly spaced, at which a term's dependencies are traced. */
  private static final int VALUES_TRACED = 8;

  final Layout layout;

  /** The state at which the dependencies were traced. */
  final ChainState example;

  /**
   * The nodes in order. The array below gives the first coordinate of each, followed by the total
   * number of coordinates.
   */
  final int[] nodes;

  final int[] starts;

  /** For each coordinate, the position of its node in {@link #nodes}. */
  final int[] positions;

  /**
   * The terms that depend on any coordinate, in order. The two arrays below divide them into the
   * Gaussian terms and the rest.
   */
  final int[] terms;

  final int[] gaussianTerms;
  final int[] otherTerms;

  /**
   * The Gaussian terms, grouped by their array and by the hyperparameters that they depend on. A
   * term that also depends on a node outside {@link #nodes} forms a group of its own.
   */
  final List<int[]> kinds;

  /** For each term, the coordinates that it depends on, in increasing order. */
  final int[][] coordinatesByTerm;

  /** For each position in {@link #nodes}, the terms that depend on that node. */
  final int[][] termsByPosition;

  /**
   * The pattern of the Hessian's upper triangle in compressed sparse column form: the first entry
   * of each column and, below, the row of each entry. Each column ends with its diagonal entry.
   */
  final int[] columns;

  final int[] rows;

  /**
   * For each term, the Hessian entry of each pair of its coordinates, in the order (0, 1), (0, 2),
   * (1, 2) and so on; null if only the diagonal is stored.
   */
  final int[] @Nullable [] entriesByTerm;

  /**
   * For each term, its {@link LinearTerm}, or null if it has none. The array below lists the terms
   * that have one.
   */
  final @Nullable LinearTerm[] linear;

  final int[] linearTerms;

  /**
   * The terms that depend on many coordinates through one weighted sum. They are in none of the
   * lists above.
   */
  final List<SumTerm> sums = new ArrayList<>();

  final Multipliers multipliers;
  final boolean hasIndexes;

  private final BitSet scales;
  private final boolean diagonal;
  private final boolean fieldIsGaussian;
  private final int fieldPositions;
  private final double expansionCost;
  private final double gradientCost;
  private final int firstOfCore;

  /**
   * Finds the pattern for the nodes in {@code free}, from the terms' dependencies at {@code
   * example}, and at other values of the discrete nodes {@code indexes}. A term that reads one of
   * those counts as Gaussian, so that it is expanded afresh for each of their values.
   */
  public Sparsity(ChainState example, BitSet free, BitSet indexes) {
    this.example = example;
    layout = example.layout();
    int[][] nodesByTerm = new int[layout.costs.length][];
    BitSet switched = new BitSet();
    BitSet indexed = new BitSet();
    BitSet withForm = new BitSet();
    linear = new LinearTerm[nodesByTerm.length];
    Probe traced = Probe.at(example);
    Probe beside = Probe.at(example);
    Map<Integer, SumTerm> byTerm = SumTerm.among(example, free);
    double gradient = 0;
    double expansion = 0;
    for (int t = 0; t < nodesByTerm.length; t++) {
      Cancellation.check();
      int[] read = example.nodesOf(t);
      for (int n : read) {
        switched.set(t, switched.get(t) || !free.get(n));
        if (indexes.get(n) && n != t) {
          indexed.set(t);
          read = withReadsAtOtherValues(read, t, n, beside);
        }
      }
      nodesByTerm[t] = byTerm.containsKey(t) ? new int[0] : Indices.among(free, read);
      gradient += layout.costs[t] * (1 + nodesByTerm[t].length);
      linear[t] = LinearTerm.of(t, nodesByTerm[t], traced, beside);
      withForm.set(t, linear[t] != null);
      expansion += 2 * cost(t, nodesByTerm[t].length, true, false);
    }
    linearTerms = Indices.of(withForm);

    Scales found = new Scales(example, nodesByTerm);
    scales = found.nodes;
    multipliers = found.multipliers;
    hasIndexes = !indexed.isEmpty();
    int[] unordered = Indices.of(free);
    double budget = MULTIPLICATIONS * Math.max(SMALL_FACTOR, GRADIENTS_TO_FACTOR * gradient);
    MinimumDegree.Order order =
        expansion > GRADIENTS_TO_EXPAND * gradient
            ? null
            : MinimumDegree.order(unordered, nodesByTerm, scales, budget);
    firstOfCore = order == null ? 0 : order.firstOfCore;
    diagonal = order == null;
    nodes = order != null ? order.vertices : withScalesLast(free);
    fieldPositions = nodes.length - scales.cardinality();
    starts = new int[nodes.length + 1];
    int[] positionOfNode = numberCoordinates();
    for (SumTerm sum : byTerm.values()) {
      sums.add(sum.numbered(n -> starts[positionOfNode[n]]));
    }
    positions = findPositions();
    BitSet others = termsThatRead(nodesByTerm);
    terms = Indices.of(others);
    BitSet gaussian = new BitSet();
    for (int t : terms) {
      gaussian.set(t, indexed.get(t) || found.isGaussian(t, nodesByTerm[t], switched.get(t)));
    }
    gaussianTerms = Indices.of(gaussian);
    others.andNot(gaussian);
    otherTerms = Indices.of(others);
    kinds = kinds(nodesByTerm, switched);
    fieldIsGaussian = areQuadratic(found, nodesByTerm);
    coordinatesByTerm = coordinatesByTerm(nodesByTerm, positionOfNode);
    termsByPosition = Indices.transposed(nodesByTerm, nodes.length);
    columns = new int[size() + 1];
    rows = findEntries();
    expansionCost = 2 * cost(terms, size(), true);
    gradientCost = gradientCost(size());
    entriesByTerm = findEntriesByTerm();
  }

  /** Fills in the starts, and returns the position of each node. */
  private int[] numberCoordinates() {
    int[] positionOfNode = new int[layout.size()];
    for (int p = 0; p < nodes.length; p++) {
      starts[p + 1] = starts[p] + layout.domain(nodes[p]).dimensions();
      positionOfNode[nodes[p]] = p;
    }
    return positionOfNode;
  }

  private static BitSet termsThatRead(int[][] nodesByTerm) {
    BitSet terms = new BitSet();
    for (int t = 0; t < nodesByTerm.length; t++) {
      terms.set(t, nodesByTerm[t].length > 0);
    }
    return terms;
  }

  /** Also replaces the nodes of each term by their positions. */
  private int[][] coordinatesByTerm(int[][] nodesByTerm, int[] positionOfNode) {
    int[][] found = new int[nodesByTerm.length][];
    for (int t = 0; t < found.length; t++) {
      for (int k = 0; k < nodesByTerm[t].length; k++) {
        nodesByTerm[t][k] = positionOfNode[nodesByTerm[t][k]];
      }
      found[t] = coordinates(nodesByTerm[t]);
    }
    return found;
  }

  private int[] withScalesLast(BitSet free) {
    return IntStream.concat(free.stream().filter(n -> !scales.get(n)), scales.stream()).toArray();
  }

  private int[] findPositions() {
    int[] found = new int[size()];
    for (int p = 0; p < nodes.length; p++) {
      Arrays.fill(found, starts[p], starts[p + 1], p);
    }
    return found;
  }

  /** Adds to {@code read} the nodes that a term reads at other values of the discrete node n. */
  private int[] withReadsAtOtherValues(int[] read, int term, int n, Probe probe) {
    Discrete prior = (Discrete) Objects.requireNonNull(example.prior(n));
    BitSet all = new BitSet();
    Arrays.stream(read).forEach(all::set);
    long range = (long) prior.upper() - prior.lower();
    for (long k = 0, last = Math.min(range, VALUES_TRACED - 1); k <= last && last > 0; k++) {
      // The far values of a count that has no upper bound may be costly, and tell nothing more.
      probe.states[n] =
          (int) (prior.lower() + (prior.upper() == Integer.MAX_VALUE ? k : k * range / last));
      Arrays.stream(probe.nodesRead(term)).forEach(all::set);
    }
    probe.states[n] = example.state(n);
    return Indices.of(all);
  }

  private boolean areQuadratic(Scales found, int[][] nodesByTerm) {
    boolean all = sums.isEmpty();
    for (int term : terms) {
      all &= found.isQuadratic(term, nodesByTerm[term]);
    }
    return all;
  }

  private List<int[]> kinds(int[][] nodesByTerm, BitSet switched) {
    Map<List<Object>, List<Integer>> kinds = new LinkedHashMap<>();
    for (int term : gaussianTerms) {
      List<Object> key = new ArrayList<>(List.of(switched.get(term) ? term : layout.array(term)));
      for (int n : nodesByTerm[term]) {
        if (scales.get(n)) {
          key.add(n);
        }
      }
      kinds.computeIfAbsent(key, any -> new ArrayList<>()).add(term);
    }
    List<int[]> lists = new ArrayList<>();
    for (List<Integer> kind : kinds.values()) {
      lists.add(Indices.of(kind));
    }
    return lists;
  }

  private int[] coordinates(int[] ofPositions) {
    Arrays.sort(ofPositions);
    int count = 0;
    for (int p : ofPositions) {
      count += starts[p + 1] - starts[p];
    }
    int[] coordinates = new int[count];
    count = 0;
    for (int p : ofPositions) {
      for (int j = starts[p]; j < starts[p + 1]; j++) {
        coordinates[count++] = j;
      }
    }
    return coordinates;
  }

  /** Fills in the columns, and returns the rows. */
  private int[] findEntries() {
    int[] all = new int[2 * size()];
    int[] lastColumn = new int[size()];
    int count = 0;
    for (int j = 0; j < size(); j++) {
      for (int term : termsByPosition[positions[j]]) {
        for (int i : diagonal ? new int[] {j} : coordinatesByTerm[term]) {
          if (i <= j && lastColumn[i] <= j) {
            lastColumn[i] = j + 1;
            all = count < all.length ? all : Arrays.copyOf(all, 2 * count);
            all[count++] = i;
          }
        }
      }
      Arrays.sort(all, columns[j], count);
      columns[j + 1] = count;
    }
    return Arrays.copyOf(all, count);
  }

  private int[] @Nullable [] findEntriesByTerm() {
    int[] @Nullable [] byTerm = new int[coordinatesByTerm.length][];
    for (int k = 0; k < terms.length && !diagonal; k++) {
      byTerm[terms[k]] = entries(coordinatesByTerm[terms[k]]);
    }
    return byTerm;
  }

  private int[] entries(int[] coordinates) {
    int[] entries = new int[coordinates.length * (coordinates.length - 1) / 2];
    for (int b = 1, k = 0; b < coordinates.length; b++) {
      for (int a = 0; a < b; a++) {
        entries[k++] =
            Arrays.binarySearch(
                rows, columns[coordinates[b]], columns[coordinates[b] + 1], coordinates[a]);
      }
    }
    return entries;
  }

  /** Returns the number of coordinates. */
  public int size() {
    return starts[nodes.length];
  }

  /** Returns the number of coordinates in the latent Gaussian field. */
  public int fieldSize() {
    return starts[fieldPositions];
  }

  /**
   * Returns the first coordinate of the field's trailing dense block. The coordinates in that block
   * are all coupled to each other, and to much of the rest of the field.
   */
  public int firstGlobal() {
    return starts[Math.min(firstOfCore, fieldPositions)];
  }

  /** Returns the node of coordinate j. */
  public int node(int j) {
    return nodes[positions[j]];
  }

  /**
   * Whether coordinate j is an unbounded parameter itself, rather than the log or logit of a
   * bounded one.
   */
  public boolean isUnbounded(int j) {
    return layout.domains[node(j)] instanceof Numbers range && range.isUnbounded();
  }

  /** Whether node n is a hyperparameter; see {@link Scales}. */
  public boolean isScale(int n) {
    return scales.get(n);
  }

  /** Whether node n is one of several {@link Multipliers} of an effect in the field. */
  public boolean isJointMultiplier(int n) {
    return isScale(n) && !multipliers.areScalings && multipliers.multipliers.get(n);
  }

  /**
   * Whether there is a latent Gaussian field whose normal approximation depends on the
   * hyperparameters, or on nodes that have no coordinates.
   */
  public boolean hasField() {
    return !diagonal && fieldSize() > 0 && gaussianTerms.length > 0;
  }

  /** Whether the field's normal approximation is its exact conditional distribution. */
  public boolean isFieldGaussian() {
    return fieldIsGaussian;
  }

  /** Whether the Hessian would be too dense, so that only its diagonal is stored. */
  public boolean isDiagonal() {
    return diagonal;
  }

  /**
   * Returns the cost of a gradient in the first {@code size} coordinates; see {@link Layout#cost}.
   */
  public double gradientCost(int size) {
    return cost(terms, size, false) + sumsCost(size > 0 ? 2 : 1);
  }

  /** Returns the cost of a gradient in all coordinates. */
  public double gradientCost() {
    return gradientCost;
  }

  /**
   * Returns the lowest possible cost of recomputing the field's normal approximation at new
   * hyperparameters, which is reached if every group of Gaussian terms has an {@link
   * Interpolation}.
   */
  public double fieldCost() {
    double sum = rows.length / 2.0;
    for (int[] kind : kinds) {
      sum +=
          cost(
              Arrays.copyOf(kind, Math.min(kind.length, Interpolation.SENTINELS)),
              fieldSize(),
              true);
    }
    return sum;
  }

  /** Returns the cost of the gradient and Hessian of all terms in all coordinates. */
  public double expansionCost() {
    return expansionCost;
  }

  /** Returns the model. */
  public Layout layout() {
    return layout;
  }

  private double sumsCost(int passes) {
    double cost = 0;
    for (SumTerm sum : sums) {
      cost += passes * layout.costs[sum.term];
    }
    return cost;
  }

  private double cost(int[] some, int size, boolean withHessian) {
    double sum = 0;
    for (int term : some) {
      sum += cost(term, read(term, size), withHessian, diagonal);
    }
    return sum;
  }

  private double cost(int term, int count, boolean withHessian, boolean onlyDiagonal) {
    LinearTerm form = linear[term];
    int inputs = form == null ? count : Math.min(count, form.inputs());
    double passes =
        1 + inputs + (withHessian ? inputs * (onlyDiagonal ? 1 : (inputs + 1) / 2.0) : 0);
    return layout.costs[term] * passes
        + (form == null
            ? 0
            : form.cost(withHessian && !onlyDiagonal ? count * (count + 3) / 2.0 : count));
  }

  /** Returns how many of the first {@code size} coordinates a term depends on. */
  int read(int term, int size) {
    int count = coordinatesByTerm[term].length;
    while (count > 0 && coordinatesByTerm[term][count - 1] >= size) {
      count--;
    }
    return count;
  }

  int diagonalEntry(int j) {
    return columns[j + 1] - 1;
  }

  /** Returns the first {@code size} coordinates of {@code chain}. */
  public double[] coordinates(ChainState chain, int size) {
    double[] point = new double[size];
    for (int p = 0; starts[p] < size; p++) {
      layout.domains[nodes[p]].toCoordinates(chain.state(nodes[p]), point, starts[p]);
    }
    return point;
  }

  /**
   * Sets the leading coordinates of {@code chain} to {@code point}. Returns false if a value is out
   * of range.
   */
  public boolean set(ChainState chain, double[] point) {
    for (int p = 0; starts[p] < point.length; p++) {
      Object state = state(p, point);
      if (state == null) {
        return false;
      }
      chain.set(nodes[p], state);
    }
    return true;
  }

  @Nullable Object state(int position, double[] point) {
    return layout.domains[nodes[position]].fromCoordinates(point, starts[position]);
  }
}
