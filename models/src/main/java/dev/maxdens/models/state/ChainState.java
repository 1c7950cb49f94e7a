package dev.maxdens.models.state;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.StateFailure;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.families.Casts;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.PairTerm;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.graph.Reader;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The current state of one chain of a model, with the terms of its log density cached. Unlike other
 * states it is modified in place: a move {@linkplain #set sets} some nodes, asks for the {@link
 * #change} in the log density, and then {@linkplain #accept accepts} or {@linkplain #reject
 * rejects} the pending change.
 */
public final class ChainState {
  /** The fixed cost of evaluating a change, in addition to the costs of its terms. */
  private static final double OVERHEAD = 3;

  public final Object[] states;

  private final Layout layout;
  public final TermCache cache;
  private final TermSet affected;
  private double work;
  private double power = 1;

  /** The seed of the predictions that are recorded with this state. */
  public long predictions;

  @Nullable Journal journal;
  @Nullable OutOfRangeCounts outOfRange;

  // The change in progress.
  private final int[] changed;
  private final Object[] former;
  private int changes;
  private final Split split = new Split();
  private double changeOfOthers;

  /** Creates a chain at {@code states}, with no term evaluated yet. */
  public ChainState(Layout layout, Object[] states) {
    this.layout = layout;
    this.states = states;
    cache = new TermCache(layout, states);
    affected = new TermSet(layout.costs.length);
    changed = new int[states.length];
    former = new Object[states.length];
  }

  /** Returns a chain at the same states, whose terms have not been evaluated. */
  public ChainState copy() {
    Object[] copies = new Object[states.length];
    for (int n = 0; n < copies.length; n++) {
      copies[n] = copyOf(n);
    }
    return new ChainState(layout, copies);
  }

  Object copyOf(int n) {
    return states[n] instanceof Parts parts ? new Parts(parts.simplex()) : states[n];
  }

  /** Returns the model. */
  public Layout layout() {
    return layout;
  }

  /** Returns the state of node n. */
  public Object state(int n) {
    return states[n];
  }

  /** Returns the states as users see them. */
  public Reader values() {
    cache.claim();
    cache.evaluator.reads.nextTurn();
    return cache.evaluator.values;
  }

  /** Returns the prior of node n, as it was before the change in progress; null if it has none. */
  public @Nullable Distribution<?> prior(int n) {
    return cache.priors[n] == null ? null : Casts.distribution(cache.priors[n]);
  }

  /** Returns the prior of node n under the change in progress; null if it has none. */
  public @Nullable Distribution<?> priorNow(int n) {
    cache.claim();
    try {
      return layout.nodes[n] instanceof Node.Drawn node ? cache.evaluator.prior(node) : null;
    } catch (RuntimeException e) {
      throw e instanceof OutOfRange ? e : cache.failure(n, e);
    }
  }

  /** As {@link #priorNow}, for a node whose parents the change in progress has finished setting. */
  public @Nullable Distribution<?> priorAfterChange(int n) {
    cache.claim();
    try {
      return layout.nodes[n] instanceof Node.Drawn node ? cache.prepare(n, node) : null;
    } catch (RuntimeException e) {
      throw e instanceof OutOfRange ? e : cache.failure(n, e);
    }
  }

  /** Returns the value of a term, as it was before the change in progress. */
  public double term(int term) {
    return cache.current[term];
  }

  /** Returns the terms that read node n as a whole, in order. */
  public int[] readers(int n) {
    return cache.dependencies.readers(n);
  }

  /** Returns the terms that read one component of the simplex n, in order. */
  public int[] readers(int n, int component) {
    return cache.dependencies.readers(layout.firstParts[n] + component);
  }

  /**
   * Returns the same state under a layout in which observations are merged into one term if they
   * read the same values at this state.
   */
  public ChainState merged() {
    ChainState merged = new ChainState(layout.merged(cache.dependencies::cells), states);
    merged.refresh();
    return merged;
  }

  /** Returns the nodes that a term depends on: those that it read, and its own if it is a prior. */
  public int[] nodesOf(int term) {
    int[] cells = cache.dependencies.cells(term);
    int[] nodes = new int[cells.length + (term < states.length ? 1 : 0)];
    for (int k = 0; k < nodes.length; k++) {
      nodes[k] = k < cells.length ? layout.nodeOf(cells[k]) : term;
    }
    return nodes;
  }

  /** Whether the prior of node n reads other nodes. */
  public boolean hasParents(int n) {
    return cache.dependencies.cells(n).length > 0;
  }

  /** Returns the power to which a {@link #change} raises the likelihood. */
  public double power() {
    return power;
  }

  /**
   * From now on, counts in {@code account} the proposals that are rejected because a parameter is
   * out of range.
   */
  public void reportTo(@Nullable OutOfRangeCounts account) {
    outOfRange = account;
  }

  /**
   * Reports an exception that a term threw at a state which a move examined, but did not propose.
   */
  public void reportFailedProbe(RuntimeException failure) {
    if (outOfRange != null) {
      outOfRange.addFailedProbe(failure);
    }
  }

  /** Sets the {@link #power}. */
  public void temper(double next) {
    power = next;
  }

  /** Returns the sum of the cached terms that are not priors. */
  public double logLikelihood() {
    double sum = 0;
    for (int term = layout.firstLikelihood; term < cache.current.length; term++) {
      sum += cache.current[term];
    }
    return sum;
  }

  /** Returns the cost of all changes so far; see {@link Layout#cost}. */
  public double work() {
    return work;
  }

  /** Adds to the {@link #work} the cost of anything that a move computed other than the terms. */
  public void charge(double cost) {
    work += cost;
  }

  /** Provisionally sets the state of node n. One change may set each node only once. */
  public void set(int n, Object state) {
    if (journal != null) {
      journal.noteNode(n);
    }
    changed[changes] = n;
    former[changes++] = states[n];
    states[n] = state;
  }

  /**
   * Provisionally sets the logs of two components of the simplex n. This must be the only part of
   * the change. The resulting {@link #change} omits the node's {@link PairTerm}s, which the caller
   * must evaluate. It also omits the node's own term, unless that is a prior other than a
   * Dirichlet.
   */
  public void split(int n, int i, double logI, int j, double logJ) {
    if (journal != null) {
      journal.noteNode(n);
    }
    split.apply(n, (Parts) states[n], i, logI, j, logJ);
  }

  /**
   * Returns the change in the log density of the unconstrained parameters. Evaluation stops at the
   * first term that is not finite.
   */
  public double change() {
    double change = evaluateChange();
    if (cache.rangeError != null && outOfRange != null) {
      report(outOfRange, changes == 1 ? pathOfOneNode() : null);
    }
    return change;
  }

  /**
   * Returns the {@link #change} of a proposal, including its log Jacobian. Given a fraction from 0
   * to 1, {@code path} sets the nodes that far along the way to the proposal, and returns the log
   * Jacobian. If the proposal is out of range, this allows the boundary to be located.
   */
  public double changeAlong(DoubleUnaryOperator path) {
    double change = changeAlong(path, 1);
    if (cache.rangeError != null && outOfRange != null) {
      report(outOfRange, path);
    }
    return change;
  }

  private double changeAlong(DoubleUnaryOperator path, double share) {
    cache.rangeError = null;
    try {
      double logJacobian = path.applyAsDouble(share);
      return Double.isFinite(logJacobian)
          ? logJacobian + evaluateChange()
          : Double.NEGATIVE_INFINITY;
    } catch (OutOfRange | StateFailure e) {
      // A prior threw while the nodes were being set. That is not an error if an earlier term
      // already gives the state zero density.
      if (Double.isFinite(evaluateChange()) && e instanceof StateFailure) {
        throw e;
      }
      return Double.NEGATIVE_INFINITY;
    }
  }

  private DoubleUnaryOperator pathOfOneNode() {
    int n = changed[0];
    Object from = former[0];
    Object to = states[n];
    return share -> {
      Object state = layout.domains[n].between(from, to, share);
      set(n, state == null ? to : state);
      return 0;
    };
  }

  private void report(OutOfRangeCounts account, @Nullable DoubleUnaryOperator path) {
    account.add(
        cache.blame(cache.termOutOfRange),
        Objects.requireNonNull(cache.rangeError),
        path == null
            ? null
            : share -> {
              reject();
              double change = changeAlong(path, share);
              return cache.rangeError == null ? change : Double.NaN;
            });
  }

  private double evaluateChange() {
    cache.rangeError = null;
    gather();
    // If a single node changed, its cached prior can be reused. But a node that is set to its
    // existing state is evaluated afresh, including its prior.
    int alone = changes == 1 && former[0] != states[changed[0]] ? changed[0] : split.node;
    double own = 0;
    double sum = 0;
    work += OVERHEAD;
    for (int k = 0; k < affected.size() && Math.abs(own + sum) < Double.POSITIVE_INFINITY; k++) {
      int term = affected.get(k);

      if (term == alone) {
        own = cache.evaluateOwn(term) - cache.current[term];
      } else {
        sum +=
            (term < layout.firstLikelihood ? 1 : power)
                * (cache.evaluate(term) - cache.current[term]);
      }
      work += layout.costs[term];
    }
    changeOfOthers = Double.isFinite(own) ? sum : own;
    return own + sum;
  }

  /**
   * Returns the {@link #change} in the log density on the constrained scale, without the Jacobian,
   * when only node n has been set or split.
   */
  public double changeOfValues(int n) {
    double change = change();
    return Double.isFinite(change) && affected.contains(n)
        ? change - (layout.domains[n].logJacobian(states[n]) - cache.logJacobians[n])
        : change;
  }

  /**
   * Returns the last {@link #change} of a single node, excluding the change in that node's own
   * prior term.
   */
  public double changeOfOthers() {
    return changeOfOthers;
  }

  /** Returns the terms that the change in progress affects, in order. */
  public TermSet gather() {
    cache.claim();
    affected.clear();
    if (split.node >= 0) {
      int n = split.node;
      if (cache.priors[n] != null && !(cache.priors[n] instanceof Dirichlet)) {
        affected.add(n);
      }
      for (int term : readers(n)) {
        if (!(layout.term(term) instanceof PairTerm pairs && pairs.site().first() == n)) {
          affected.add(term);
        }
      }
      affected.addAll(readers(n, split.i));
      affected.addAll(readers(n, split.j));
    }
    for (int k = 0; k < changes; k++) {
      affected.add(changed[k]);
    }
    for (int k = 0; k < changes && affected.size() < cache.current.length; k++) {
      int n = changed[k];
      affected.addAll(readers(n));
      for (int cell = layout.firstParts[n]; cell < layout.firstParts[n + 1]; cell++) {
        if (cache.dependencies.roughCount(cell) > 0) {
          affected.addAll(cache.dependencies.readers(cell));
        }
      }
    }
    affected.sort();
    return affected;
  }

  /** Keeps the change in progress, whose {@link #change} must have been found finite. */
  public void accept() {
    for (int k = 0; k < affected.size(); k++) {
      if (journal != null) {
        journal.noteTerm(affected.get(k));
      }
      cache.commit(affected.get(k));
    }
    changes = 0;
    split.node = -1;
    cache.change++;
    cache.evaluator.values.memos.keep();
  }

  /** Undoes the change in progress, if there is one. */
  public void reject() {
    for (; changes > 0; changes--) {
      states[changed[changes - 1]] = former[changes - 1];
    }
    split.undo();
    cache.change++;
  }

  /** Evaluates every term afresh, and returns the log density. */
  public double refresh() {
    values().memos.clear();
    for (int term = 0; term < cache.current.length; term++) {
      double value = cache.evaluate(term);
      if (!Double.isFinite(value)) {
        return value;
      }
      cache.commit(term);
    }
    changes = 0;
    values().memos.keep();
    return logDensity();
  }

  /**
   * Returns the log density on the constrained scale, as the user wrote it, from the cached terms.
   */
  public double logDensity() {
    double sum = 0;
    for (int term = 0; term < cache.current.length; term++) {
      sum += cache.current[term] - (term < states.length ? cache.logJacobians[term] : 0);
    }
    return sum;
  }

  /**
   * Returns the log density of the unconstrained parameters, with the likelihood raised to its
   * {@link #power}.
   */
  public double logTempered() {
    return Vectors.sum(cache.current) - (power == 1 ? 0 : (1 - power) * logLikelihood());
  }

  @Override
  public String toString() {
    return layout.describe(states);
  }
}
