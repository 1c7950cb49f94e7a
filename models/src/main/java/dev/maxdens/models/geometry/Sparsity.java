package dev.maxdens.models.geometry;

import dev.maxdens.core.support.Cancellation;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The free coordinates of some nodes, which terms read each, and so where the curvature has
 * entries. It goes by what the terms read at one state, and all chains share it. Where they read
 * otherwise, the slopes are wrong, which makes a move poor but leaves it exact.
 *
 * <p>The coordinates are numbered for a sparse factor. Those of the {@link Scales} come last, so
 * the curvature of the others, the <i>field</i>, is the leading block.
 */
public final class Sparsity {
  /** A full curvature may cost as much as this many slopes to find, and this many to factor. */
  private static final double GRADIENTS_TO_EXPAND = 70;

  private static final double GRADIENTS_TO_FACTOR = 10;

  /**
   * A small model may spend this much on a factor whatever its slopes cost; see {@link
   * Layout#cost}.
   */
  private static final double SMALL_FACTOR = 2e5;

  /** The multiplications of a sparse factor or solve that take as long as a simple term. */
  static final double MULTIPLICATIONS = 12;

  final Layout layout;

  /** The state that it goes by. */
  final ChainState example;

  /** The nodes in order; and where the coordinates of each start, with their number at the end. */
  final int[] nodes;

  final int[] starts;

  /** By coordinate: the place of its node among {@link #nodes}. */
  final int[] places;

  /** The terms that read any coordinate, in order; and the Gaussian ones and the rest. */
  final int[] terms;

  final int[] gaussianTerms;
  final int[] otherTerms;

  /**
   * The Gaussian terms, by their array and the scales that they read; alone if another node
   * switches them.
   */
  final List<int[]> kinds;

  /** By term: the coordinates that it reads, rising. */
  final int[][] coordinatesByTerm;

  /** By place: the terms that read the node. */
  final int[][] termsByPlace;

  /**
   * The upper triangle by columns: where each starts, and each entry's row. The diagonal ends each.
   */
  final int[] columns;

  final int[] rows;

  /**
   * By term: the entry of each pair of its coordinates, in the order of a triangle; null if there
   * is only a diagonal.
   */
  final int[] @Nullable [] entriesByTerm;

  /** By term: its form by linear predictors, if it has one; and the terms that have. */
  final @Nullable LinearTerm[] linear;

  final int[] linearTerms;

  /** The terms that read many coordinates through one sum. They are in none of the lists above. */
  final List<SumTerm> sums;

  private final BitSet scales;
  private final boolean diagonal;
  private final int fieldPlaces;
  private final double expansionCost;
  private final double gradientCost;
  private final int firstOfCore;

  /** Takes the nodes that are {@code free}, as the terms read them at {@code example}. */
  public Sparsity(ChainState example, BitSet free) {
    this.example = example;
    layout = example.layout();
    int[][] nodesByTerm = new int[layout.costs.length][];
    BitSet switched = new BitSet();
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
      }
      nodesByTerm[t] = byTerm.containsKey(t) ? new int[0] : IndexLists.among(free, read);
      gradient += layout.costs[t] * (1 + nodesByTerm[t].length);
      linear[t] = LinearTerm.of(t, nodesByTerm[t], traced, beside);
      expansion += 2 * cost(t, nodesByTerm[t].length, true, false);
    }
    linearTerms = IntStream.range(0, linear.length).filter(t -> linear[t] != null).toArray();

    Scales found = new Scales(example, nodesByTerm);
    scales = found.nodes;
    int[] unordered = free.stream().toArray();
    double budget = MULTIPLICATIONS * Math.max(SMALL_FACTOR, GRADIENTS_TO_FACTOR * gradient);
    MinimumDegree.Order order =
        expansion > GRADIENTS_TO_EXPAND * gradient
            ? null
            : MinimumDegree.order(unordered, nodesByTerm, scales, budget);
    firstOfCore = order == null ? 0 : order.firstOfCore;
    diagonal = order == null;
    nodes =
        order != null
            ? order.vertices
            : IntStream.concat(free.stream().filter(n -> !scales.get(n)), scales.stream())
                .toArray();
    fieldPlaces = nodes.length - scales.cardinality();
    starts = new int[nodes.length + 1];
    int[] placeOfNode = new int[layout.size()];
    for (int p = 0; p < nodes.length; p++) {
      starts[p + 1] = starts[p] + layout.domain(nodes[p]).dimensions();
      placeOfNode[nodes[p]] = p;
    }
    sums = byTerm.values().stream().map(sum -> sum.numbered(n -> starts[placeOfNode[n]])).toList();
    places = new int[size()];
    for (int p = 0; p < nodes.length; p++) {
      Arrays.fill(places, starts[p], starts[p + 1], p);
    }
    terms = IntStream.range(0, nodesByTerm.length).filter(t -> nodesByTerm[t].length > 0).toArray();
    IntPredicate gaussian = t -> found.isGaussian(t, nodesByTerm[t], switched.get(t));
    gaussianTerms = Arrays.stream(terms).filter(gaussian).toArray();
    otherTerms = Arrays.stream(terms).filter(gaussian.negate()).toArray();
    kinds = kinds(nodesByTerm, switched);
    coordinatesByTerm = new int[nodesByTerm.length][];
    for (int t = 0; t < nodesByTerm.length; t++) {
      for (int k = 0; k < nodesByTerm[t].length; k++) {
        nodesByTerm[t][k] = placeOfNode[nodesByTerm[t][k]];
      }
      coordinatesByTerm[t] = coordinates(nodesByTerm[t]);
    }
    termsByPlace = IndexLists.transposed(nodesByTerm, nodes.length);
    columns = new int[size() + 1];
    rows = findEntries();
    expansionCost = 2 * cost(terms, size(), true);
    gradientCost = gradientCost(size());
    entriesByTerm = findEntriesByTerm();
  }

  private List<int[]> kinds(int[][] nodesByTerm, BitSet switched) {
    Map<List<Object>, List<Integer>> kinds = new LinkedHashMap<>();
    for (int term : gaussianTerms) {
      List<Object> key = new ArrayList<>(List.of(switched.get(term) ? term : layout.array(term)));
      Arrays.stream(nodesByTerm[term]).filter(scales::get).forEach(key::add);
      kinds.computeIfAbsent(key, any -> new ArrayList<>()).add(term);
    }
    return kinds.values().stream()
        .map(kind -> kind.stream().mapToInt(term -> term).toArray())
        .toList();
  }

  private int[] coordinates(int[] ofPlaces) {
    Arrays.sort(ofPlaces);
    int count = 0;
    for (int p : ofPlaces) {
      count += starts[p + 1] - starts[p];
    }
    int[] coordinates = new int[count];
    count = 0;
    for (int p : ofPlaces) {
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
      for (int term : termsByPlace[places[j]]) {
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

  /** Returns the number of coordinates in the field. */
  public int fieldSize() {
    return starts[fieldPlaces];
  }

  /**
   * Returns the first of the field's last coordinates, which are all bound up with each other and
   * with much of the rest.
   */
  public int firstGlobal() {
    return starts[Math.min(firstOfCore, fieldPlaces)];
  }

  /** Returns the node of coordinate j. */
  public int node(int j) {
    return nodes[places[j]];
  }

  /** Whether coordinate j is a number itself, and not a log or a logit. */
  public boolean isUnbounded(int j) {
    return layout.domains[node(j)] instanceof Numbers range && range.isUnbounded();
  }

  /** Whether node n is a scale. */
  public boolean isScale(int n) {
    return scales.get(n);
  }

  /** Whether the field's normal changes with the scales or with nodes that have no coordinates. */
  public boolean hasField() {
    return !diagonal && fieldSize() > 0 && gaussianTerms.length > 0;
  }

  /** Whether the curvature would be too dense to hold, so that only its diagonal is. */
  public boolean isDiagonal() {
    return diagonal;
  }

  /** Returns the cost of a slope in the first {@code size} coordinates; see {@link Layout#cost}. */
  public double gradientCost(int size) {
    return cost(terms, size, false) + sumsCost(size > 0 ? 2 : 1);
  }

  /** Returns the cost of a slope in all coordinates. */
  public double gradientCost() {
    return gradientCost;
  }

  /**
   * Returns the least cost of finding the field's normal anew for other scales, which is with all
   * interpolated.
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

  /** Returns the cost of an expansion of all terms in all coordinates. */
  public double expansionCost() {
    return expansionCost;
  }

  /** Returns the model. */
  public Layout layout() {
    return layout;
  }

  private double sumsCost(int passes) {
    return passes * sums.stream().mapToDouble(sum -> layout.costs[sum.term]).sum();
  }

  private double cost(int[] some, int size, boolean curved) {
    double sum = 0;
    for (int term : some) {
      sum += cost(term, read(term, size), curved, diagonal);
    }
    return sum;
  }

  private double cost(int term, int count, boolean curved, boolean onlyDiagonal) {
    LinearTerm form = linear[term];
    int inputs = form == null ? count : Math.min(count, form.inputs());
    double passes = 1 + inputs + (curved ? inputs * (onlyDiagonal ? 1 : (inputs + 1) / 2.0) : 0);
    return layout.costs[term] * passes
        + (form == null
            ? 0
            : form.cost(curved && !onlyDiagonal ? count * (count + 3) / 2.0 : count));
  }

  /** Returns how many of the first {@code size} coordinates a term reads. */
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
   * Sets the nodes of {@code chain} to the leading coordinates {@code point}; false if they cannot
   * be held.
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

  @Nullable Object state(int place, double[] point) {
    return layout.domains[nodes[place]].fromCoordinates(point, starts[place]);
  }
}
