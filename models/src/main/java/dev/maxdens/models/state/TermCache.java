package dev.maxdens.models.state;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.StateFailure;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.models.families.Casts;
import dev.maxdens.models.graph.Evaluator;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.Observation;
import dev.maxdens.models.graph.Reads;
import org.jspecify.annotations.Nullable;

/**
 * Caches the value of each term of the log density at a model's state. A term depends only on what
 * it read when it was last evaluated: if none of that has changed, it would take the same branches
 * and give the same value. A node's own term is the log prior density of its unconstrained
 * parameters, so moves on the unconstrained scale need not add a Jacobian.
 */
public final class TermCache {
  public final Dependencies dependencies;
  final Evaluator evaluator;
  final double[] current;
  final Object[] priors;

  /**
   * For each node, the part of its term that is the log Jacobian of the transformation from its
   * unconstrained parameters.
   */
  final double[] logJacobians;

  /**
   * Why the last term evaluated found a parameter out of range, or null if it did not. The index of
   * that term is {@link #termOutOfRange}.
   */
  public @Nullable String rangeError;

  int termOutOfRange;

  /** Numbers the changes, so that a prior prepared for one change is not reused for another. */
  long change = 1;

  private final long[] preparedIn;
  private final Layout layout;
  private final Object[] states;
  private final Reads reads;

  // The results of each term's last evaluation. The cells are null if the term read the same ones
  // as before.
  private final double[] next;
  private final Object[] nextPriors;
  private final int[] @Nullable [] nextCells;

  TermCache(Layout layout, Object[] states) {
    int terms = layout.costs.length;
    int cells = layout.firstParts[states.length];
    this.layout = layout;
    this.states = states;
    reads = new Reads(layout);
    evaluator = new Evaluator(layout.declared, states, reads);
    dependencies = new Dependencies(terms, cells);
    current = new double[terms];
    next = new double[terms];
    priors = new Object[states.length];
    logJacobians = new double[states.length];
    nextPriors = new Object[states.length];
    nextCells = new int[terms][];
    preparedIn = new long[states.length];
  }

  /** Traces the reads made by the calling thread from now on. */
  public void claim() {
    reads.claim();
  }

  /** Evaluates a term at the current states, and holds the result until {@link #commit}. */
  public double evaluate(int term) {
    rangeError = null;
    try {
      if (term >= states.length) {
        next[term] = evaluator.logDensity(layout.others[term - states.length]);
        noteReads(term);
        return next[term];
      } else if (layout.nodes[term] instanceof Node.Drawn node) {
        Distribution<?> prior =
            preparedIn[term] == change ? Casts.distribution(nextPriors[term]) : prepare(term, node);
        preparedIn[term] = 0;
        return evaluate(term, prior);
      }
      return evaluateOwn(term);
    } catch (OutOfRange e) {
      rangeError = e.getMessage();
      termOutOfRange = term;
      return ruleOut(term);
    } catch (RuntimeException e) {
      throw failure(term, e);
    }
  }

  /** Returns the prior of a node at the current states, and keeps it for the next evaluation. */
  Distribution<?> prepare(int n, Node.Drawn node) {
    Distribution<?> prior = evaluator.prior(node);
    noteReads(n);
    layout.requireWithinDomain(n, prior);
    nextPriors[n] = prior;
    preparedIn[n] = change;
    return prior;
  }

  /** Records −∞ as the value of a term whose evaluation has just been aborted, and returns it. */
  public double ruleOut(int term) {
    nextCells[term] = reads.toArray();
    next[term] = Double.NEGATIVE_INFINITY;
    return next[term];
  }

  /** Names a term that has just thrown, or the one of its observations that did. */
  public String blame(int term) {
    return layout.term(term) instanceof Observation all
        ? all.culprit(evaluator.values).label()
        : layout.label(term);
  }

  /** Returns {@code exception}, marked with the state and the term that led to it. */
  StateFailure failure(int term, RuntimeException exception) {
    return exception instanceof StateFailure marked
        ? marked
        : new StateFailure(layout.describe(states) + ", in " + blame(term), exception);
  }

  /** As {@link #evaluate(int)}, for the prior of a node whose parents have not changed. */
  double evaluateOwn(int node) {
    rangeError = null;
    nextCells[node] = null;
    if (layout.nodes[node] instanceof Node.Drawn) {
      return evaluate(node, Casts.distribution(priors[node]));
    }
    next[node] = layout.domains[node].logJacobian(states[node]);
    return next[node];
  }

  private double evaluate(int node, Distribution<?> prior) {
    nextPriors[node] = prior;
    try {
      next[node] = evaluator.values.logDensity(layout.domains[node], prior, states[node]);
    } catch (RuntimeException e) {
      throw failure(node, e);
    }
    return next[node];
  }

  private void noteReads(int term) {
    if (reads.wasReadElsewhere() || layout.goesByLists) {
      layout.requireAllowed(term, reads.toArray());
      boolean known = layout.goesByLists && dependencies.cells(term).length > 0;
      nextCells[term] = known ? null : layout.allowed(term);
    } else if (reads.are(dependencies.cells(term))) {
      nextCells[term] = null;
    } else {
      int[] cells = reads.toArray();
      layout.requireAllowed(term, cells);
      nextCells[term] = cells;
    }
  }

  /** Returns by how much the last evaluation of a term exceeds its cached value. */
  public double changeOf(int term) {
    return next[term] - current[term];
  }

  /** Makes the last evaluation of a term its cached value. */
  public void commit(int term) {
    current[term] = next[term];
    if (term < priors.length) {
      priors[term] = nextPriors[term];
      logJacobians[term] = layout.domains[term].logJacobian(states[term]);
    }
    int[] cells = nextCells[term];
    if (cells != null) {
      dependencies.replace(term, cells);
    }
  }

  /** Evaluates every term afresh, and fails if one differs from its cached value. */
  public void audit() {
    claim();
    evaluator.values.memos.clear();
    for (int term = 0; term < current.length; term++) {
      double value = evaluate(term);
      if (!(Math.abs(value - current[term]) <= 1e-6 + 1e-10 * Math.abs(value))) {
        throw new IllegalStateException(
            layout.label(term)
                + " went from "
                + current[term]
                + " to "
                + value
                + ", though no value that it read has changed; it must depend on the blocks alone,"
                + " and read them anew in each call");
      }
    }
    evaluator.values.memos.keep();
  }
}
