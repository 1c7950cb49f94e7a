package dev.maxdens.models.state;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.models.Values;
import dev.maxdens.models.families.Resolution;
import org.jspecify.annotations.Nullable;

/**
 * The value of each term at a model's state. A term depends on what it read when it was last
 * evaluated: if none of that has changed, it would take the same branches and give the same value.
 * A node's own term is the density of its free coordinates, so moves in those add no Jacobian.
 */
final class TermCache {
  final Dependencies dependencies;
  final Values values;
  final double[] current;
  final Distribution<?>[] priors;

  /** By node: the part of its term that is the Jacobian of its free coordinates. */
  final double[] logJacobians;

  private final Layout layout;
  private final Object[] states;
  private final Reads reads;

  // What the last evaluation of each term found; null cells if it read what it had read before.
  private final double[] next;
  private final Distribution<?>[] nextPriors;
  private final int[] @Nullable [] nextCells;

  TermCache(Layout layout, Object[] states) {
    int terms = layout.costs.length;
    int cells = layout.firstParts[states.length];
    this.layout = layout;
    this.states = states;
    reads = new Reads(cells, layout.firstParts);
    values = layout.declared.viewer().apply(states, reads);
    dependencies = new Dependencies(terms, cells);
    current = new double[terms];
    next = new double[terms];
    priors = new Distribution<?>[states.length];
    logJacobians = new double[states.length];
    nextPriors = new Distribution<?>[states.length];
    nextCells = new int[terms][];
  }

  /** Follows the reads of the calling thread from now on. */
  void claim() {
    reads.claim();
  }

  /** Evaluates a term at the states as they stand, and keeps the result until {@link #commit}. */
  double evaluate(int term) {
    try {
      reads.begin();
      if (term >= states.length) {
        next[term] = layout.others[term - states.length].logDensity(values);
        noteReads(term);
        return next[term];
      } else if (layout.nodes[term] instanceof Node.Drawn node) {
        Distribution<?> prior = Resolution.of(node.prior().apply(values));
        noteReads(term);
        layout.requireWithinDomain(term, prior);
        return evaluate(term, prior);
      }
      return evaluateOwn(term);
    } catch (OutOfRange e) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  /** As {@link #evaluate(int)}, for the prior of a node whose parents have not changed. */
  double evaluateOwn(int node) {
    nextCells[node] = null;
    if (layout.nodes[node] instanceof Node.Drawn) {
      return evaluate(node, priors[node]);
    }
    next[node] = layout.domains[node].logJacobian(states[node]);
    return next[node];
  }

  private double evaluate(int node, Distribution<?> prior) {
    nextPriors[node] = prior;
    next[node] = layout.domains[node].logDensity(prior, states[node]);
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

  void commit(int term) {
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
}
