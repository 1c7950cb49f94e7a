package dev.maxdens.models.geometry;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.math.Logs;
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
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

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

  /** The joint values of a group, stored one after another, and the log probability of each. */
  private static final class Listing {
    final int[] values;
    final double[] logChances;

    Listing(int[] values, double[] logWeights) {
      this.values = values;
      logChances = logWeights;
      double logTotal = logWeights.length == 0 ? 0 : Logs.sum(logWeights);
      for (int entry = 0; entry < logChances.length; entry++) {
        logChances[entry] -= logTotal;
      }
    }
  }

  private final List<Group> groups;
  private final Probe probe;

  /**
   * For each group, the first that has had the same conditional wherever warm-up compared them, as
   * people with the same data do. Only that one is enumerated.
   */
  private final int[] kinds;

  private boolean comparesKinds = true;

  // The enumeration in progress: the log weight of each joint value, and the joint values
  // themselves.
  private final double[] logWeights = new double[MOST_TRIES];
  private final int[] values = new int[MOST_TRIES * LARGEST_GROUP];
  private int count;
  private int tries;

  /** Prepares to enumerate {@code groups}, as found by {@link #groups}. */
  public Enumeration(Layout layout, List<Group> groups) {
    this.groups = groups;
    probe = new Probe(layout);
    kinds = new int[groups.size()];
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
            int[] read = IndexLists.among(candidates, example.nodesOf(term));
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

  /**
   * Returns, for each group, the log probability of its current values under the enumeration, or
   * NaN if it has too many values to enumerate.
   */
  public double[] logChances(ChainState chain) {
    if (comparesKinds) {
      splitKinds(chain);
    }
    @Nullable Listing[] listings = listKinds(chain);
    double[] logChances = new double[groups.size()];
    for (int g = 0; g < logChances.length; g++) {
      int[] nodes = groups.get(g).nodes();
      Listing listing = listings[kinds[g]];
      logChances[g] = listing == null ? Double.NaN : Double.NEGATIVE_INFINITY;
      for (int entry = 0; listing != null && entry < listing.logChances.length; entry++) {
        int same = 0;
        while (same < nodes.length
            && listing.values[entry * nodes.length + same] == (Integer) chain.state(nodes[same])) {
          same++;
        }
        logChances[g] = same == nodes.length ? listing.logChances[entry] : logChances[g];
      }
    }
    return logChances;
  }

  /**
   * Draws each group from its enumerated conditional given the proposal in progress, and returns
   * the log Hastings ratio. A group is left unchanged if it has too many values to enumerate either
   * before the proposal or after it.
   *
   * @param before the result of {@link #logChances} before the proposal
   */
  public double redraw(ChainState chain, double[] before, UniformRandomProvider random) {
    @Nullable Listing[] listings = listKinds(chain);
    double sum = 0;
    for (int g = 0; g < before.length; g++) {
      Listing listing = listings[kinds[g]];
      if (listing == null || Double.isNaN(before[g])) {
        continue;
      }
      int last = listing.logChances.length - 1;
      if (last < 0) {
        return Double.NEGATIVE_INFINITY;
      }
      int entry = 0;
      double u = last == 0 ? 0 : random.nextDouble();
      while (entry < last && (u -= Math.exp(listing.logChances[entry])) >= 0) {
        entry++;
      }
      sum += before[g] - listing.logChances[entry];
      int[] nodes = groups.get(g).nodes();
      for (int k = 0; k < nodes.length; k++) {
        if (listing.values[entry * nodes.length + k] != (Integer) chain.state(nodes[k])) {
          chain.set(nodes[k], listing.values[entry * nodes.length + k]);
        }
      }
    }
    return sum;
  }

  /** Separates the groups of each kind whose conditionals differ at the state of {@code chain}. */
  private void splitKinds(ChainState chain) {
    follow(chain);
    Map<List<Object>, Integer> firsts = new HashMap<>();
    for (int g = 0; g < kinds.length; g++) {
      Listing listing = list(groups.get(g));
      Integer first =
          listing == null
              ? null
              : firsts.putIfAbsent(
                  List.of(
                      kinds[g],
                      IntBuffer.wrap(listing.values),
                      DoubleBuffer.wrap(listing.logChances)),
                  g);
      kinds[g] = first == null ? g : first;
    }
    probe.writeOff();
    comparesKinds = false;
  }

  /** Enumerates the first group of each kind. */
  private @Nullable Listing[] listKinds(ChainState chain) {
    follow(chain);
    @Nullable Listing[] listings = new Listing[kinds.length];
    for (int g = 0; g < kinds.length; g++) {
      listings[g] = kinds[g] == g ? list(groups.get(g)) : null;
    }
    probe.settle(chain);
    return listings;
  }

  private void follow(ChainState chain) {
    probe.follow(chain);

    for (Group group : groups) {
      for (int k = 0; k < group.nodes().length; k++) {
        probe.states[group.nodes()[k]] = group.references()[k];
      }
    }
  }

  /** Enumerates a group, or returns null if it has too many values. */
  private @Nullable Listing list(Group group) {
    count = 0;
    tries = 0;
    extend(group, 0, 0);
    return tries > MOST_TRIES
        ? null
        : new Listing(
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
  }
}
