package dev.maxdens.models.starts;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.StateFailure;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Indices;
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
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Searches for a state of positive density by reducing the number of <i>impossible</i> terms, those
 * whose log density is not finite, as WalkSAT does with unsatisfied clauses (Selman, Kautz and
 * Cohen, 1994). It picks such a term, changes a node that the term depends on, and keeps the change
 * if the weighted number of impossible terms does not rise. A term's weight is increased whenever
 * work on it brings no progress, which leads the search out of local minima (Morris, 1993).
 */
public final class Repair {

  /**
   * The least probability of keeping a change that leaves the weighted number of impossible terms
   * the same, even if it lowers the density of the other terms.
   */
  private static final double SIDEWAYS = 0.1;

  /**
   * The factor by which a node's weight is multiplied for each generation further back, when a node
   * is chosen for change.
   */
  private static final double ANCESTRY = 0.3;

  private static final int GENERATIONS = 3;

  /**
   * The cost of an attempt apart from its terms, and then the cost of an exception, in the units of
   * {@link Layout#cost}.
   */
  private static final double OVERHEAD = 3;

  private static final double EXCEPTION = 20;
  private static final int TERMS_NAMED = 3;

  private static final int TRIES_IN_A_ROW = 24;

  /** The nodes whose change might make a term possible, and the probability of choosing each. */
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

  // The effects of the pending change.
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

  /** Commits the pending change, even if it makes some terms impossible. */
  public void force() {
    evaluateChange();
    keep();
  }

  /**
   * Searches until no term is impossible, and returns whether it succeeded. It gives up after an
   * amount of work {@code patience} with no progress.
   */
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
      // If the repair made another term impossible, greedily raise the density while keeping this
      // term possible, which makes a bound as tight as it can be.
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
    evaluateChange();
    boolean liked =
        greedy ? logChange > 0 : random.nextDouble() < Math.max(SIDEWAYS, Math.exp(logChange));
    boolean undoes = greedy && nowImpossible.get(term) && chain.gather().contains(term);
    if (!undoes && (weightChange < 0 || (weightChange == 0 && liked))) {
      keep();
    } else {
      chain.reject();
    }
  }

  /**
   * Weights the nodes that a term depends on, so that each receives about the same amount of
   * computation.
   */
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
    int[] nodes = Indices.of(List.copyOf(weights.keySet()));
    double[] shares = new double[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      shares[k] = weights.getOrDefault(nodes[k], 0.0);
    }
    return new Causes(nodes, Vectors.times(1 / Vectors.sum(shares), shares));
  }

  private List<Integer> nodesOf(int term) {
    List<Integer> nodes = new ArrayList<>();
    for (int n : chain.nodesOf(term)) {
      nodes.add(n);
    }
    return nodes;
  }

  /**
   * Returns a candidate for node n. It is a draw from the prior, a value of any magnitude, or a
   * step of any size from either the current value or {@code datum}.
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
          line, random.nextInt(1 + random.nextInt(Candidates.WIDEST)), random);
    } else if (kind == 1 && prior != null) {
      return Candidates.rare(domain, prior, random);
    } else if (kind == 2) {
      if (domain instanceof Numbers range && datum > range.lower() && datum < range.upper()) {
        from = range.of(datum);
      } else if (domain instanceof Integers && Double.isFinite(datum)) {
        from = (int) datum;
      }
    }
    // The step may be of any order of magnitude. A step from a datum is usually small.
    double power =
        from instanceof Integer
            ? 6 * random.nextDouble() * random.nextDouble()
            : random.nextDouble(kind == 2 ? -7 : -3, 2);
    return Candidates.scatter(domain, from, Math.pow(10, power), random);
  }

  /**
   * Returns the observed value of a term, or the value of a node that it depends on, or NaN. A
   * violated bound is likely to be repaired near that value.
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
      // The parents probably have impossible values. If the cause is something else, evaluating
      // this prior will report it.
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

  private void evaluateChange() {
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

  /**
   * Evaluates a term. If an earlier term has already {@code ruledOut} the state, this one need not
   * be defined there, so a failure only makes it impossible.
   */
  private double evaluate(int term, boolean ruledOut) {
    work += layout.costs[term];
    try {
      double value = cache.evaluate(term);
      work += cache.rangeError == null ? 0 : EXCEPTION;
      return value;
    } catch (StateFailure e) {
      if (!ruledOut) {
        throw e;
      }
      work += EXCEPTION;
      return cache.ruleOut(term);
    }
  }

  /**
   * Returns an exception that names the first few impossible terms, and explains what is wrong with
   * the first of them.
   */
  NoStart failure() {
    int first = impossible.nextSetBit(0);
    double value = cache.evaluate(first);
    Term term = layout.term(first);
    String reason =
        cache.rangeError != null
            ? " fails, as " + cache.rangeError
            : " gives " + Text.number(value) + (term == null ? "" : term.reason(chain.values()));
    // The library's messages give their remedy, if they have one, after a semicolon.
    boolean hasRemedy = reason.contains("; ") || NoStart.isOfNaN(reason);
    List<String> others =
        impossible.stream().skip(1).limit(TERMS_NAMED - 1).mapToObj(layout::label).toList();
    return new NoStart(
        (cache.rangeError != null ? cache.blame(first) : layout.label(first))
            + reason
            + (others.isEmpty() ? "" : "; also impossible: " + String.join(", ", others))
            + (count > TERMS_NAMED ? " and " + (count - TERMS_NAMED) + " more" : "")
            + (causes(first).isEmpty() || hasRemedy
                ? ""
                : ". If there is a start, give it by Model.initial"));
  }
}
