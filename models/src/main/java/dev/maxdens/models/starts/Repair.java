package dev.maxdens.models.starts;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.StateFailure;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Integers;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Observation;
import dev.maxdens.models.graph.Real;
import dev.maxdens.models.graph.Term;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.TermCache;
import dev.maxdens.models.state.TermSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Searches for a state of positive density by driving down the number of impossible terms, as
 * WalkSAT does with clauses (Selman, Kautz and Cohen, 1994). It takes such a term, gives another
 * value to something that the term depends on, and keeps that if no more terms are impossible. A
 * term whose turn brought no progress counts for more, which leads out of dead ends (Morris, 1993).
 */
public final class Repair {

  /** How often a change that leaves as many is kept, though the other terms dislike it. */
  private static final double SIDEWAYS = 0.1;

  /** The weight of a parent in the choice of a node, and again of a parent's parent. */
  private static final double ANCESTRY = 0.3;

  private static final int GENERATIONS = 3;

  /** What a try costs besides its terms, and what an exception costs; see {@link Layout#cost}. */
  private static final double OVERHEAD = 3;

  private static final double EXCEPTION = 20;
  private static final int TERMS_NAMED = 3;

  private static final int TRIES_IN_A_ROW = 24;

  /** The nodes that might mend a term, and how often to try each. */
  private static final class Causes {
    final int[] nodes;
    final double[] shares;

    Causes(int[] nodes, double[] shares) {
      this.nodes = nodes;
      this.shares = shares;
    }

    boolean isEmpty() {
      return nodes.length == 0;
    }
  }

  private final ChainState chain;
  private final Layout layout;
  private final TermCache cache;
  private final IntPredicate movable;
  private final UniformRandomProvider random;
  private final BitSet impossible = new BitSet();
  private final BitSet changed = new BitSet();
  private final Map<Integer, Integer> extraWeights = new HashMap<>();
  private int count;
  private double work;

  // What the change in progress does.
  private final BitSet nowImpossible = new BitSet();
  private int countChange;
  private long weightChange;
  private double logChange;

  /** Works on {@code chain} in place, and changes only the nodes that are {@code movable}. */
  public Repair(ChainState chain, IntPredicate movable, UniformRandomProvider random) {
    this.chain = chain;
    this.layout = chain.layout();
    this.cache = chain.cache;
    this.movable = movable;
    this.random = random;
  }

  /** Evaluates every term of a chain that has none cached. */
  void evaluateAll() {
    cache.claim();
    for (int term = 0; term < layout.costs.length; term++) {
      if (!Double.isFinite(evaluate(term, count > 0))) {
        impossible.set(term);
        count++;
      }
      cache.commit(term);
    }
  }

  /** Keeps the change in progress, whatever it makes impossible. */
  public void force() {
    price();
    keep();
  }

  /** Returns whether it succeeded, before {@code patience} of work had brought no progress. */
  public boolean search(double patience) {
    extraWeights.clear();
    int fewest = count;
    double deadline = work + patience;
    while (count > 0 && work < deadline) {
      int term =
          impossible.nextSetBit(random.nextBoolean() ? 0 : random.nextInt(impossible.length()));
      Causes causes = causes(term);
      if (causes.isEmpty() && term == impossible.nextSetBit(0)) {
        return false;
      }
      work += OVERHEAD;
      int before = count;
      for (int k = 0; k < TRIES_IN_A_ROW && !causes.isEmpty() && impossible.get(term); k++) {
        attempt(term, causes, false);
      }
      // A mend that broke another term is made as likely as can be, which draws a bound in tight.
      for (int k = 0; k < TRIES_IN_A_ROW && count >= before && !impossible.get(term); k++) {
        attempt(term, causes, true);
      }
      if (count >= before) {
        extraWeights.merge(term, 1, Integer::sum);
      }
      if (count < fewest) {
        fewest = count;
        deadline = work + patience;
      }
    }
    return count == 0;
  }

  private void attempt(int term, Causes causes, boolean greedy) {
    work += OVERHEAD;
    changed.clear();
    do {
      int n = causes.nodes[Variates.index(causes.shares, random)];
      if (!changed.get(n)) {
        set(n, candidate(n, datum(term)));
      }
    } while (random.nextInt(4) == 0);
    if (random.nextInt(4) == 0) {
      redrawChildren(changed.nextSetBit(0));
    }
    price();
    boolean liked =
        greedy ? logChange > 0 : random.nextDouble() < Math.max(SIDEWAYS, Math.exp(logChange));
    boolean undoes = greedy && nowImpossible.get(term) && chain.gather().contains(term);
    if (!undoes && (weightChange < 0 || (weightChange == 0 && liked))) {
      keep();
    } else {
      chain.reject();
    }
  }

  /** Weighs the nodes that a term depends on, so that each gets about as much of the work. */
  private Causes causes(int term) {
    Map<Integer, Double> weights = new LinkedHashMap<>();
    List<Integer> generation = nodesOf(term);
    for (int g = 0; g < GENERATIONS; g++) {
      List<Integer> parents = new ArrayList<>();
      for (int n : generation) {
        double weight = Math.pow(ANCESTRY, g) / (1 + cache.dependencies.roughCount(n));
        if (weights.putIfAbsent(n, weight) == null) {
          parents.addAll(nodesOf(n));
        }
      }
      generation = parents;
    }
    weights.keySet().removeIf(n -> !movable.test(n));
    double total = weights.values().stream().mapToDouble(weight -> weight).sum();
    return new Causes(
        weights.keySet().stream().mapToInt(n -> n).toArray(),
        weights.values().stream().mapToDouble(weight -> weight / total).toArray());
  }

  private List<Integer> nodesOf(int term) {
    return Arrays.stream(chain.nodesOf(term)).boxed().toList();
  }

  /**
   * A draw from the prior; a point of any size; or a step of any length, from here or the datum.
   */
  private Object candidate(int n, double datum) {
    Domain domain = layout.domains[n];
    Object from = chain.state(n);
    Distribution<?> prior = Double.isFinite(chain.term(n)) ? chain.prior(n) : null;
    int kind = random.nextInt(4);
    if (kind == 0) {
      Object drawn = drawn(n);
      return drawn == null ? from : drawn;
    } else if (kind == 1 && domain instanceof Line line) {
      return Candidates.nearOrigin(
          line, random.nextInt(1 + random.nextInt(Candidates.BOLDEST)), random);
    } else if (kind == 1 && prior != null) {
      return Candidates.rare(domain, prior, random);
    } else if (kind == 2) {
      if (domain instanceof Numbers range && datum > range.lower() && datum < range.upper()) {
        from = range.of(datum);
      } else if (domain instanceof Integers && Double.isFinite(datum)) {
        from = (int) datum;
      }
    }
    // The step is of any order of magnitude; from a datum, mostly a small one.
    double power =
        from instanceof Integer
            ? 6 * random.nextDouble() * random.nextDouble()
            : random.nextDouble(kind == 2 ? -7 : -3, 2);
    return Candidates.scatter(domain, from, Math.pow(10, power), random);
  }

  /**
   * Returns a term's datum, or a number that it depends on, or NaN. A broken bound is mended near
   * there.
   */
  private double datum(int term) {
    int[] nodes = chain.nodesOf(term);
    Object own = term < layout.size() ? chain.state(term) : layout.term(term);
    if (nodes.length > 0 && random.nextBoolean()) {
      own = chain.state(nodes[random.nextInt(nodes.length)]);
    }
    return own instanceof Observation observed
        ? observed.datum()
        : own instanceof Real x ? x.value() : own instanceof Integer count ? count : Double.NaN;
  }

  private @Nullable Object drawn(int n) {
    try {
      Distribution<?> prior = chain.priorNow(n);
      if (prior == null) {
        return null;
      }
      layout.requireWithinDomain(n, prior);
      Domain own =
          prior instanceof Continuous x ? new Numbers(x.lower(), x.upper()) : layout.domains[n];
      return Candidates.within(layout.domains[n], Candidates.plausible(own, prior, 0, random));
    } catch (RuntimeException e) {
      // Its parents are impossible. If they are not, the evaluation of this prior will say so.
      work += EXCEPTION;
      return null;
    }
  }

  private void redrawChildren(int parent) {
    for (int term : chain.readers(parent)) {
      Object drawn =
          term < layout.size() && movable.test(term) && !changed.get(term) ? drawn(term) : null;
      if (drawn != null) {
        set(term, drawn);
      }
    }
  }

  private void set(int n, Object state) {
    changed.set(n);
    chain.set(n, state);
  }

  private void price() {
    TermSet affected = chain.gather();
    countChange = 0;
    weightChange = 0;
    logChange = 0;
    int first = impossible.nextSetBit(0);
    while (first >= 0 && affected.contains(first)) {
      first = impossible.nextSetBit(first + 1);
    }
    boolean ruledOut = false;
    for (int k = 0; k < affected.size(); k++) {
      int term = affected.get(k);
      double value = evaluate(term, ruledOut || (first >= 0 && first < term));
      boolean possible = Double.isFinite(value);
      ruledOut |= !possible;
      nowImpossible.set(term, !possible);
      if (possible == impossible.get(term)) {
        countChange += possible ? -1 : 1;
        weightChange += (possible ? -1 : 1) * (1L + extraWeights.getOrDefault(term, 0));
      }
      logChange += possible && !impossible.get(term) ? value - chain.term(term) : 0;
    }
  }

  private void keep() {
    TermSet affected = chain.gather();
    for (int k = 0; k < affected.size(); k++) {
      impossible.set(affected.get(k), nowImpossible.get(affected.get(k)));
    }
    count += countChange;
    chain.accept();
  }

  /** A term need not be defined at a state that an earlier one has {@code ruledOut}. */
  private double evaluate(int term, boolean ruledOut) {
    work += layout.costs[term];
    try {
      double value = cache.evaluate(term);
      work += cache.refusal == null ? 0 : EXCEPTION;
      return value;
    } catch (StateFailure e) {
      if (!ruledOut) {
        throw e;
      }
      work += EXCEPTION;
      return cache.ruleOut(term);
    }
  }

  /** Names the first impossible terms, and says what is wrong with the very first. */
  NoStart failure() {
    int first = impossible.nextSetBit(0);
    double value = cache.evaluate(first);
    Term term = layout.term(first);
    String reason =
        cache.refusal != null
            ? " fails, as " + cache.refusal
            : " gives " + Text.number(value) + (term == null ? "" : term.reason(chain.values()));
    // Our messages give their own remedy, if they have one, after a semicolon.
    boolean hasRemedy = reason.contains("; ");
    List<String> others =
        impossible.stream().skip(1).limit(TERMS_NAMED - 1).mapToObj(layout::label).toList();
    return new NoStart(
        (cache.refusal != null ? cache.blame(first) : layout.label(first))
            + reason
            + (others.isEmpty() ? "" : "; also impossible: " + String.join(", ", others))
            + (count > TERMS_NAMED ? " and " + (count - TERMS_NAMED) + " more" : "")
            + (causes(first).isEmpty() || hasRemedy
                ? ""
                : ". If there is a start, give it by Model.initial"));
  }
}
