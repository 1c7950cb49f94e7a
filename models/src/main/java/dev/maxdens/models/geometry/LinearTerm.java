package dev.maxdens.models.geometry;

import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.graph.Design;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Observation;
import dev.maxdens.models.graph.Real;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Differentiates a vector of observations that depend on most of their parameters through linear
 * predictors. Finite differences are taken only in a few <i>inputs</i>, namely the predictors and
 * the parameters that the observations use directly, and the chain rule gives the rest from the
 * design matrix. A gradient therefore takes one pass over the data for each input, however many
 * coefficients there are.
 */
final class LinearTerm {
  /**
   * The number of multiplications in a dense loop that take as long as evaluating a simple term.
   */
  private static final double MULTIPLICATIONS = 60;

  /**
   * A quantity in which finite differences are taken: a linear predictor, or a node if {@code
   * design} is negative.
   */
  private static final class Input {
    int design = -1;
    int node;
    double step;

    /**
     * For each parameter, the derivative of this input with respect to it in each row, or null if
     * that is zero throughout.
     */
    final double[] @Nullable [] columns;

    Input(int coordinates) {
      columns = new double[coordinates][];
    }
  }

  private final int term;
  private final Observation rows;
  private final int[] nodes;
  private final List<Design> designs = new ArrayList<>();

  /**
   * For each design matrix and each position in {@link #nodes}, that node's column of the matrix,
   * or null if it has none.
   */
  private final List<double[] @Nullable []> weights = new ArrayList<>();

  private final BitSet direct = new BitSet();
  private final double[] ones;

  private LinearTerm(int term, Observation rows, int[] nodes) {
    this.term = term;
    this.rows = rows;
    this.nodes = nodes.clone();
    ones = new double[rows.size()];
    Arrays.fill(ones, 1);
  }

  /**
   * Returns a term in this form, or null if it does not have the form or would gain nothing from
   * it.
   *
   * @param nodes the nodes to differentiate it with respect to, in increasing order
   * @param traced a probe that records which nodes the term uses directly
   * @param beside a second probe at the same state, which evaluates the linear predictors
   */
  static @Nullable LinearTerm of(int term, int[] nodes, Probe traced, Probe beside) {
    if (nodes.length < 3 || !(traced.layout.term(term) instanceof Observation rows)) {
      return null;
    }
    LinearTerm linear = new LinearTerm(term, rows, nodes);
    boolean fits = true;
    for (int n : nodes) {
      fits &= traced.layout.domain(n) instanceof Line;
    }
    for (int k = 0; k < rows.size() && fits; k++) {
      fits = linear.trace(k, traced, beside);
    }
    return fits && linear.inputs() < nodes.length ? linear : null;
  }

  /**
   * Records the dependencies of observation k, and returns whether it uses at least one linear
   * predictor and only one row of each.
   */
  private boolean trace(int k, Probe traced, Probe beside) {
    Map<Design, Integer> read = new LinkedHashMap<>();
    boolean[] single = {true};
    traced.trace(
        rows.single(k),
        (design, row) -> {
          single[0] &= read.computeIfAbsent(design, any -> row) == row;
          return design.at(row, beside.reader);
        });
    if (read.isEmpty()) {
      return false;
    }
    for (int n : traced.reader.reads.nodes()) {
      int position = Arrays.binarySearch(nodes, n);
      if (position >= 0) {
        direct.set(position);
      }
    }
    read.forEach(
        (design, row) -> {
          if (!designs.contains(design)) {
            designs.add(design);
            weights.add(new double[nodes.length][]);
          }
          double[] @Nullable [] columns =
              Objects.requireNonNull(weights.get(designs.indexOf(design)));
          design.forEachOf(
              row,
              (n, weight) -> {
                int position = Arrays.binarySearch(nodes, n);
                if (position >= 0) {
                  columns[position] =
                      columns[position] == null ? new double[ones.length] : columns[position];
                  columns[position][k] += weight;
                }
              });
        });
    return single[0];
  }

  int inputs() {
    return designs.size() + direct.cardinality();
  }

  /**
   * Returns the cost of the chain rule's multiplications for the given number of entries of a
   * gradient or Hessian; see {@link Layout#cost}.
   */
  double cost(double entries) {
    return entries * (1 + ones.length / MULTIPLICATIONS);
  }

  /**
   * Adds the term's gradient and, optionally, its negative Hessian to the given arrays, and returns
   * whether the differences for the gradient were all finite.
   *
   * @param read the nodes to differentiate with respect to
   * @param steps the finite-difference step for each of those nodes; a step of 0 leaves the node
   *     out
   * @param hessian the lower triangle, whose rows may hold just the diagonal entry; null if only
   *     the gradient is wanted
   */
  boolean expand(
      Probe probe, int[] read, double[] steps, double[] gradient, double @Nullable [][] hessian) {
    List<Input> inputs = inputs(probe, read, steps);
    double[] middle = at(probe, 0);
    double[][] ups = new double[inputs.size()][];
    double[][] downs = new double[inputs.size()][];
    boolean finite = true;
    for (int a = 0; a < ups.length; a++) {
      Input input = inputs.get(a);
      ups[a] = Vectors.plus(at(probe, 1, input), -1, middle);
      downs[a] =
          hessian == null
              ? Vectors.times(-1, ups[a])
              : Vectors.plus(at(probe, -1, input), -1, middle);
      double[] first = Vectors.times(0.5 / input.step, Vectors.plus(ups[a], -1, downs[a]));
      finite &= clean(first);
      for (int k = 0; k < read.length; k++) {
        gradient[k] += input.columns[k] == null ? 0 : Vectors.dot(input.columns[k], first);
      }
      for (int b = 0; b <= a && hessian != null; b++) {
        double[] second = Vectors.plus(ups[a], 1, downs[a]);
        if (b < a) {
          double[] both =
              Vectors.plus(
                  Vectors.plus(
                      at(probe, 1, input, inputs.get(b)), 1, at(probe, -1, input, inputs.get(b))),
                  -2,
                  middle);
          second =
              Vectors.times(
                  0.5,
                  Vectors.plus(
                      Vectors.plus(both, -1, second), -1, Vectors.plus(ups[b], 1, downs[b])));
        }
        second = Vectors.times(-1 / (input.step * inputs.get(b).step), second);
        clean(second);
        addProducts(input, second, inputs.get(b), hessian);
        if (b < a) {
          addProducts(inputs.get(b), second, input, hessian);
        }
      }
    }
    probe.work +=
        cost(
            hessian == null || hessian[read.length - 1].length == 1
                ? read.length
                : read.length * (read.length + 3) / 2.0);
    return finite;
  }

  /**
   * Returns the inputs for the nodes {@code read}. A node that the observations use directly has
   * its own input, which also captures any effect that it has through the predictors.
   */
  private List<Input> inputs(Probe probe, int[] read, double[] steps) {
    List<Input> inputs = new ArrayList<>();
    for (int d = 0; d < designs.size(); d++) {
      inputs.add(new Input(read.length));
      inputs.get(d).design = d;
    }
    for (int k = 0; k < read.length; k++) {
      int position = Arrays.binarySearch(nodes, read[k]);
      if (steps[k] > 0 && direct.get(position)) {
        Input own = new Input(read.length);
        own.node = read[k];
        own.step = steps[k];
        own.columns[k] = ones;
        inputs.add(own);
      }
      for (int d = 0; d < designs.size() && steps[k] > 0 && !direct.get(position); d++) {
        double[] column = Objects.requireNonNull(weights.get(d))[position];
        if (column != null) {
          double logDerivative = ((Real) probe.states[read[k]]).logJacobian();
          Input input = inputs.get(d);
          input.columns[k] =
              logDerivative == 0 ? column : Vectors.times(Math.exp(logDerivative), column);
          input.step =
              Math.max(
                  input.step,
                  steps[k]
                      * Math.exp(logDerivative)
                      * Math.sqrt(Vectors.dot(column, column) / column.length));
        }
      }
    }
    inputs.removeIf(input -> !(input.step > 0));
    return inputs;
  }

  /** Returns each row's log likelihood after a step up or down in the {@code shifted} inputs. */
  private double[] at(Probe probe, int sign, Input... shifted) {
    double[] shifts = new double[designs.size()];
    Object[] own = new Object[shifted.length];
    for (int s = 0; s < shifted.length; s++) {
      Input input = shifted[s];
      own[s] = probe.states[input.node];
      if (input.design >= 0) {
        shifts[input.design] = sign * input.step;
      } else {
        Line line = (Line) probe.layout.domain(input.node);
        probe.states[input.node] =
            Objects.requireNonNullElse(
                line.at(line.coordinate(own[s]) + sign * input.step), own[s]);
      }
    }
    double[] values =
        probe.evaluateEach(
            term,
            (design, row) -> {
              int d = design == designs.get(0) ? 0 : designs.indexOf(design);
              return design.at(row, probe.reader) + (d < 0 ? 0 : shifts[d]);
            });
    for (int s = shifted.length - 1; s >= 0; s--) {
      probe.states[shifted[s].node] = own[s];
    }
    return values;
  }

  /**
   * Replaces non-finite entries by zero, so that a row whose step crosses the boundary of the
   * support contributes nothing. Returns whether all were finite.
   */
  private static boolean clean(double[] numbers) {
    boolean finite = true;
    for (int r = 0; r < numbers.length; r++) {
      finite &= Double.isFinite(numbers[r]);
      numbers[r] = Double.isFinite(numbers[r]) ? numbers[r] : 0;
    }
    return finite;
  }

  private static void addProducts(Input left, double[] second, Input right, double[][] hessian) {
    double[] weighted = new double[second.length];
    for (int k = 0; k < hessian.length; k++) {
      double[] column = left.columns[k];
      for (int r = 0; column != null && r < weighted.length; r++) {
        weighted[r] = column[r] * second[r];
      }
      int first = k + 1 - hessian[k].length;
      for (int l = first; column != null && l <= k; l++) {
        hessian[k][l - first] +=
            right.columns[l] == null ? 0 : Vectors.dot(right.columns[l], weighted);
      }
    }
  }
}
