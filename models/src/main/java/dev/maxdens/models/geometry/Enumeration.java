package dev.maxdens.models.geometry;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.math.Logs;
import dev.maxdens.models.graph.Indices;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.state.ChainState;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Enumerates the joint values of small groups of discrete parameters, such as the latent states of
 * one animal, and weights each value by its conditional probability given all other nodes. The
 * weights never depend on the current states of the enumerated nodes. A draw from them is therefore
 * a valid proposal even where the terms' dependencies differ from those at the example state from
 * which the groups were found, and even where two groups were wrongly taken to be of one kind.
 */
public final class Enumeration implements Adaptation {
  /**
   * Nodes that share terms with each other, but with no other enumerated node.
   *
   * @param terms for each node, the terms that depend on it and on no later node of the group
   * @param references for each node, a fixed state that it takes while it is not being enumerated
   */
  @SuppressWarnings("ArrayRecordComponent") // It only passes the arrays on.
  public record Group(int[] nodes, int[][] terms, Object[] references) {}

  /**
   * The limits on the nodes in a group and, below, on the values tried for it. Beyond them,
   * enumeration would cost more than sweeps that update one node at a time.
   */
  private static final int LARGEST_GROUP = 16;

  private static final int MOST_TRIES = 128;

  /**
   * A node with a large or unbounded support is enumerated upwards until its log weight has fallen
   * this far below the largest so far.
   */
  private static final double NEGLIGIBLE = 12;

  private static final int LONGEST_WHOLE = 32;

  /** The kind of a group that has too many values, and so is held at its current ones. */
  private static final int HELD = -1;

  /** The joint values of a group, stored one after another, and the log probability of each. */
  private static final class Listing {
    final int[] values;
    final double[] logChances;
    final double logTotal;

    Listing(int[] values, double[] logWeights) {
      this.values = values;
      logChances = logWeights;
      logTotal = logWeights.length == 0 ? Double.NEGATIVE_INFINITY : Logs.sum(logWeights);
      for (int entry = 0; entry < logChances.length; entry++) {
        logChances[entry] -= logTotal;
      }
    }
  }

  /** The conditionals of all groups at one value of the other nodes. */
  public static final class Table {
    private final Listing[] byKind;
    private double logMarginal;

    private Table(int groups) {
      byKind = new Listing[groups];
    }

    /**
     * Returns the log density with the groups summed out, up to a constant; −∞ if it could not be
     * found.
     */
    public double logMarginal() {
      return logMarginal;
    }
  }

  private final List<Group> groups;
  private final Probe probe;

  /** The terms that read the nodes which are proposed. */
  private final BitSet proposedTerms = new BitSet();

  /**
   * For each group, the first that has had the same weights wherever warm-up compared them, as
   * people with the same data do. Only that one is enumerated.
   */
  private final int[] kinds;

  private boolean comparesKinds = true;

  /** Those of the {@link #proposedTerms} that are in no enumerated group. */
  private int[] otherTerms = {};

  /** The cost of a {@link Table}; see {@link Layout#cost}. */
  private double cost;

  // The enumeration in progress: the log weight of each joint value, and the joint values
  // themselves.
  private final double[] logWeights = new double[MOST_TRIES];
  private final int[] values = new int[MOST_TRIES * LARGEST_GROUP];
  private int count;
  private int tries;

  /**
   * Prepares to enumerate {@code groups}, as found by {@link #groups}, while the nodes {@code
   * proposed} change.
   */
  public Enumeration(ChainState example, List<Group> groups, BitSet proposed) {
    this.groups = groups;
    probe = new Probe(example.layout());
    kinds = new int[groups.size()];
    for (int term = 0; term < example.layout().costs.length; term++) {
      proposedTerms.set(term, Indices.among(proposed, example.nodesOf(term)).length > 0);
    }
  }

  /**
   * Divides the discrete nodes {@code candidates} into groups by the terms' dependencies at {@code
   * example}, and returns the groups that are small enough to enumerate.
   */
  public static List<Group> groups(ChainState example, BitSet candidates) {
    List<Group> groups = new ArrayList<>();
    BitSet left = (BitSet) candidates.clone();
    BitSet seen = new BitSet();
    for (int first = left.nextSetBit(0); first >= 0; first = left.nextSetBit(first)) {
      List<Integer> nodes = new ArrayList<>(List.of(first));
      Map<Integer, List<Integer>> byLast = new HashMap<>();
      left.clear(first);
      for (int k = 0; k < nodes.size(); k++) {
        int[] readers = example.readers(nodes.get(k));
        for (int r = -1; r < readers.length; r++) {
          int term = r < 0 ? nodes.get(k) : readers[r];
          if (!seen.get(term)) {
            seen.set(term);
            int[] read = Indices.among(candidates, example.nodesOf(term));
            byLast.computeIfAbsent(read[read.length - 1], n -> new ArrayList<>()).add(term);
            Arrays.stream(read)
                .filter(left::get)
                .forEach(
                    n -> {
                      left.clear(n);
                      nodes.add(n);
                    });
          }
        }
      }
      if (nodes.size() <= LARGEST_GROUP) {
        Collections.sort(nodes);
        groups.add(
            new Group(
                nodes.stream().mapToInt(n -> n).toArray(),
                nodes.stream()
                    .map(
                        n ->
                            byLast.getOrDefault(n, List.of()).stream()
                                .mapToInt(term -> term)
                                .sorted()
                                .toArray())
                    .toArray(int[][]::new),
                nodes.stream().map(example::state).toArray()));
      }
    }
    return groups;
  }

  /** Returns the cost of a {@link Table}, after sorting the groups into kinds if that is due. */
  public double cost(ChainState chain) {
    if (comparesKinds) {
      splitKinds(chain);
      comparesKinds = false;
    }
    return cost;
  }

  /** Separates the groups of each kind whose weights differ at the state of {@code chain}. */
  private void splitKinds(ChainState chain) {
    probe.follow(chain);
    Map<List<Object>, Integer> firsts = new HashMap<>();
    cost = 0;
    for (int g = 0; g < kinds.length; g++) {
      probe.writeOff();
      Listing listing = list(groups.get(g));
      // A group that is near the limit here would be over it in much of the posterior.
      if (tries > MOST_TRIES * 3 / 4) {
        kinds[g] = HELD;
        continue;
      }
      List<Object> key =
          List.of(
              kinds[g],
              listing.logTotal,
              IntBuffer.wrap(listing.values),
              DoubleBuffer.wrap(listing.logChances));
      kinds[g] = Objects.requireNonNullElse(firsts.putIfAbsent(key, g), g);
      cost += kinds[g] == g ? probe.work : 0;
    }
    probe.writeOff();
    findOtherTerms();
    cost += probe.layout.cost(otherTerms);
  }

  private void findOtherTerms() {
    BitSet terms = (BitSet) proposedTerms.clone();
    for (int g = 0; g < kinds.length; g++) {
      for (int[] ofNode : kinds[g] == HELD ? new int[0][] : groups.get(g).terms()) {
        Arrays.stream(ofNode).forEach(terms::clear);
      }
    }
    otherTerms = Indices.of(terms);
  }

  /**
   * Enumerates the first group of each kind at the states of {@code chain}, with any pending
   * change.
   */
  public Table table(ChainState chain) {
    probe.follow(chain);
    for (int g = 0; g < kinds.length; g++) {
      Group group = groups.get(g);
      for (int k = 0; k < group.nodes().length && kinds[g] != HELD; k++) {
        probe.states[group.nodes()[k]] = group.references()[k];
      }
    }
    Table table = new Table(kinds.length);
    double sum = 0;
    for (int k = 0; k < otherTerms.length && Double.isFinite(sum); k++) {
      sum += probe.evaluate(otherTerms[k]);
    }
    for (int g = 0; g < kinds.length && Double.isFinite(sum); g++) {
      if (kinds[g] == g) {
        table.byKind[g] = list(groups.get(g));
        sum += tries > MOST_TRIES ? Double.NaN : 0;
      }
      sum += kinds[g] == HELD ? 0 : table.byKind[kinds[g]].logTotal;
    }
    table.logMarginal = Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    probe.settle(chain);
    return table;
  }

  /**
   * Draws each group from its conditional in the table {@code after}, and returns the log Hastings
   * ratio if the reverse move draws from {@code before}.
   */
  public double redraw(ChainState chain, Table before, Table after, UniformRandomProvider random) {
    double sum = 0;
    for (int g = 0; g < kinds.length; g++) {
      if (kinds[g] == HELD) {
        continue;
      }
      int[] nodes = groups.get(g).nodes();
      Listing listing = after.byKind[kinds[g]];
      int last = listing.logChances.length - 1;
      int entry = 0;
      double u = last == 0 ? 0 : random.nextDouble();
      while (entry < last && (u -= Math.exp(listing.logChances[entry])) >= 0) {
        entry++;
      }
      sum += logChance(chain, nodes, before.byKind[kinds[g]]) - listing.logChances[entry];
      for (int k = 0; k < nodes.length; k++) {
        if (listing.values[entry * nodes.length + k] != (Integer) chain.state(nodes[k])) {
          chain.set(nodes[k], listing.values[entry * nodes.length + k]);
        }
      }
    }
    return sum;
  }

  /** Returns the log probability of the current values of a group's {@code nodes}. */
  private static double logChance(ChainState chain, int[] nodes, Listing listing) {
    for (int entry = 0; entry < listing.logChances.length; entry++) {
      int same = 0;
      while (same < nodes.length
          && listing.values[entry * nodes.length + same] == (Integer) chain.state(nodes[same])) {
        same++;
      }
      if (same == nodes.length) {
        return listing.logChances[entry];
      }
    }
    return Double.NEGATIVE_INFINITY;
  }

  /** Enumerates a group, as far as the limit on {@link #tries} allows. */
  private Listing list(Group group) {
    count = 0;
    tries = 0;
    extend(group, 0, 0);
    return new Listing(
        Arrays.copyOf(values, count * group.nodes().length), Arrays.copyOf(logWeights, count));
  }

  /**
   * Tries each value of the group's node k, given the values of the earlier nodes, and continues
   * recursively with the later nodes. A value of probability zero is abandoned at once.
   */
  private void extend(Group group, int k, double logWeight) {
    int[] nodes = group.nodes();
    if (k == nodes.length) {
      for (int j = 0; j < k; j++) {
        values[count * k + j] = (Integer) probe.states[nodes[j]];
      }
      logWeights[count++] = logWeight;
      return;
    }
    Discrete prior = probe.discretePrior(nodes[k]);
    if (prior == null) {
      return;
    }
    boolean whole = (long) prior.upper() - prior.lower() < LONGEST_WHOLE;
    double best = Double.NEGATIVE_INFINITY;
    for (long value = prior.lower(); value <= prior.upper() && ++tries <= MOST_TRIES; value++) {
      probe.states[nodes[k]] = (int) value;
      double own = prior.logMass((int) value);
      for (int t = 0; t < group.terms()[k].length && Double.isFinite(own); t++) {
        own += group.terms()[k][t] == nodes[k] ? 0 : probe.evaluate(group.terms()[k][t]);
      }
      if (Double.isFinite(own)) {
        extend(group, k + 1, logWeight + own);
        best = Math.max(best, own);
      }
      if (!whole && own < best - NEGLIGIBLE) {
        break;
      }
    }
    probe.states[nodes[k]] = group.references()[k];
  }

  @Override
  public void retune(boolean last) {
    comparesKinds |= !last;
  }

  @Override
  public void exchange(Archive archive) {
    archive.exchange(kinds);
    comparesKinds = archive.exchange(comparesKinds);
    cost = archive.exchange(cost);
    findOtherTerms();
  }
}
