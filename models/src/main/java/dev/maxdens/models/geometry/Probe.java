package dev.maxdens.models.geometry;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.families.Resolution;
import dev.maxdens.models.graph.Design;
import dev.maxdens.models.graph.Evaluator;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.Observation;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.graph.Reads;
import dev.maxdens.models.graph.Term;
import dev.maxdens.models.state.ChainState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a model's terms at its own copy of the states, apart from any chain and without a cache
 * of terms. Such a state may be one that an earlier term rules out, and that no chain would accept,
 * so a term that throws evaluates to NaN. Unless the cause is a parameter out of range, a move that
 * meets it passes the exception on to the run's report.
 */
final class Probe {
  /**
   * The number of values cached for each computed quantity. Finite differences of a term vary a few
   * coordinates at a time, and those of the next term vary the same ones.
   */
  private static final int COMPUTED_VALUES = 8;

  /**
   * A term with less than this share of a predictor's rows computes them faster one by one than by
   * multiplying the whole design matrix.
   */
  private static final double FEW_ROWS = 0.01;

  final Layout layout;
  final Object[] states;

  /** The power to which the likelihood is raised. */
  double power = 1;

  /** The cost of all evaluations so far; see {@link Layout#cost}. */
  double work;

  final Reader reader;

  /** The term that was last evaluated. */
  private int current;

  /**
   * The first exception since the last {@link #settle}, other than for a parameter out of range.
   */
  private @Nullable RuntimeException failure;

  Probe(Layout layout) {
    this.layout = layout;
    states = new Object[layout.size()];
    reader = new Evaluator(layout.declared, states, new Reads(layout)).values;
    reader.memos.hold(COMPUTED_VALUES);
  }

  /** Returns a probe at the current states of {@code chain}. */
  static Probe at(ChainState chain) {
    Probe probe = new Probe(chain.layout());
    probe.follow(chain);
    return probe;
  }

  /**
   * Returns a probe at the states of {@code chain}, for a caller that evaluates only one term after
   * each change. Multiplying a whole design matrix for each row would take quadratic time.
   */
  static Probe ofSingleTermsAt(ChainState chain) {
    Probe probe = at(chain);
    probe.reader.lens =
        (design, row) ->
            probe.layout.term(probe.current) instanceof Observation rows
                    && rows.size() < FEW_ROWS * design.size()
                ? design.alone(row, probe.reader)
                : design.at(row, probe.reader);
    return probe;
  }

  /** Copies the states of {@code chain} and the power of its likelihood. */
  void follow(ChainState chain) {
    System.arraycopy(chain.states, 0, states, 0, states.length);
    power = chain.power();
    claim();
  }

  /** Prepares the probe for use by the calling thread. */
  void claim() {
    reader.reads.claim();
    reader.memos.clear();
  }

  /**
   * Evaluates a term in order to record which nodes it depends on. Its linear predictors are
   * obtained through {@code lens}, and are not recorded.
   */
  void trace(Term term, Design.Lens lens) {
    reader.reads.begin();
    reader.lens = lens;
    try {
      term.logDensity(reader);
    } catch (RuntimeException ignored) {
      // The term cannot be evaluated here; the dependencies recorded so far serve as well.
    } finally {
      reader.lens = null;
    }
  }

  /**
   * Returns the log likelihood of each element of an {@link Observation}, with its linear
   * predictors obtained through {@code lens}.
   */
  double[] evaluateEach(int term, Design.Lens lens) {
    Observation rows = (Observation) Objects.requireNonNull(layout.term(term));
    work += layout.costs[term];
    reader.reads.nextTurn();
    reader.lens = lens;
    try {
      return Vectors.times(power, rows.logDensities(reader));
    } catch (RuntimeException e) {
      return Vectors.times(failed(e), new double[rows.size()]);
    } finally {
      reader.lens = null;
    }
  }

  /** Returns the prior of the discrete node n, or null if it cannot be evaluated. */
  @Nullable Discrete discretePrior(int n) {
    work += layout.costs[n];
    reader.reads.nextTurn();
    try {
      return (Discrete) ((Node.Drawn) layout.nodes[n]).prior(reader);
    } catch (RuntimeException e) {
      failed(e);
      return null;
    }
  }

  double evaluate(int term) {
    current = term;
    work += layout.costs[term];
    reader.reads.nextTurn();
    try {
      if (term >= states.length) {
        double value = layout.others[term - states.length].logDensity(reader);
        return term < layout.firstLikelihood ? value : power * value;
      } else if (layout.nodes[term] instanceof Node.Drawn node) {
        return reader.logDensity(
            layout.domains[term], Resolution.of(node.prior(reader)), states[term]);
      }
      return layout.domains[term].logJacobian(states[term]);
    } catch (RuntimeException e) {
      return failed(e);
    }
  }

  /**
   * Returns the value of a term after a step in the unconstrained value of node n, or NaN if that
   * is out of range or the node is no scalar.
   */
  double evaluateShifted(int term, int n, double step) {
    Object own = states[n];
    double value = shift(n, step) ? evaluate(term) : Double.NaN;
    states[n] = own;
    return value;
  }

  /** Takes a step in the unconstrained value of node n, and returns whether it could. */
  boolean shift(int n, double step) {
    Object moved =
        layout.domain(n) instanceof Line line ? line.at(line.coordinate(states[n]) + step) : null;
    states[n] = moved == null ? states[n] : moved;
    return moved != null;
  }

  /** Returns the nodes that a term reads at these states. */
  int[] nodesRead(int term) {
    reader.reads.begin();
    evaluate(term);
    return reader.reads.nodes();
  }

  private double failed(RuntimeException e) {
    failure = failure == null && !Evaluator.isOutOfRange(e) ? e : failure;
    return Double.NaN;
  }

  /** Charges {@code chain} for the evaluations since the last call, and tells it of any failure. */
  void settle(ChainState chain) {
    chain.charge(work);
    if (failure != null) {
      chain.reportFailedProbe(failure);
    }
    writeOff();
  }

  /** Forgets the work and any failure so far, which belong to adaptation and not to a move. */
  void writeOff() {
    work = 0;
    failure = null;
  }
}
