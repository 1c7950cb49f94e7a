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
 * Observations that read most of their nodes through linear predictors. Each is differenced only in
 * its few <i>inputs</i>, the predictors and the nodes that it reads itself, and the design gives
 * the rest by the chain rule. So a slope takes a pass for each input, however many the
 * coefficients.
 */
final class LinearTerm {
  /** The multiplications of a dense loop that take as long as a simple term. */
  private static final double MULTIPLICATIONS = 60;

  /** A direction in which the observations are differenced: a predictor, or else a node. */
  private static final class Input {
    int design = -1;
    int node;
    double step;

    /** By coordinate read: the input's derivative in each row; null where that is 0. */
    final double[] @Nullable [] columns;

    Input(int coordinates) {
      columns = new double[coordinates][];
    }
  }

  private final int term;
  private final Observation rows;
  private final int[] nodes;
  private final List<Design> designs = new ArrayList<>();

  /** By design and by place among the nodes: its weight in each row; null if it has none. */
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
   * Returns a term in this form, or null if it would gain nothing.
   *
   * @param nodes the free nodes that it reads, rising
   * @param traced and {@code beside} it another probe, both at one state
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

  /** Returns whether element k reads some predictors, and one row of each. */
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
      int place = Arrays.binarySearch(nodes, n);
      if (place >= 0) {
        direct.set(place);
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
                int place = Arrays.binarySearch(nodes, n);
                if (place >= 0) {
                  columns[place] =
                      columns[place] == null ? new double[ones.length] : columns[place];
                  columns[place][k] += weight;
                }
              });
        });
    return single[0];
  }

  int inputs() {
    return designs.size() + direct.cardinality();
  }

  /**
   * Returns the cost of its multiplications for so many entries of a slope or curvature; see {@link
   * Layout#cost}.
   */
  double cost(double entries) {
    return entries * (1 + ones.length / MULTIPLICATIONS);
  }

  /**
   * Adds its slope, and perhaps its curvature, and returns whether it was finite all around.
   *
   * @param read the nodes to take them in
   * @param steps for each of those; 0 leaves it out
   * @param hessian its lower triangle, whose rows may hold just the diagonal; null for none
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
        gradient[k] += input.columns[k] == null ? 0 : dot(input.columns[k], first);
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

  /** A node that is read directly has all its effect in its own input. */
  private List<Input> inputs(Probe probe, int[] read, double[] steps) {
    List<Input> inputs = new ArrayList<>();
    for (int d = 0; d < designs.size(); d++) {
      inputs.add(new Input(read.length));
      inputs.get(d).design = d;
    }
    for (int k = 0; k < read.length; k++) {
      int place = Arrays.binarySearch(nodes, read[k]);
      if (steps[k] > 0 && direct.get(place)) {
        Input own = new Input(read.length);
        own.node = read[k];
        own.step = steps[k];
        own.columns[k] = ones;
        inputs.add(own);
      }
      for (int d = 0; d < designs.size() && steps[k] > 0 && !direct.get(place); d++) {
        double[] column = Objects.requireNonNull(weights.get(d))[place];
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
                      * Math.sqrt(dot(column, column) / column.length));
        }
      }
    }
    inputs.removeIf(input -> !(input.step > 0));
    return inputs;
  }

  /** Returns each row's log likelihood, with some inputs a step up or down. */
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

  /** A row that meets a wall adds nothing. Returns whether none did. */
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
        hessian[k][l - first] += right.columns[l] == null ? 0 : dot(right.columns[l], weighted);
      }
    }
  }

  /** Four sums do not wait for each other, as one would for itself. */
  private static double dot(double[] x, double[] y) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int r = 0;
    for (; r < x.length - 3; r += 4) {
      first += x[r] * y[r];
      second += x[r + 1] * y[r + 1];
      third += x[r + 2] * y[r + 2];
      fourth += x[r + 3] * y[r + 3];
    }
    for (; r < x.length; r++) {
      first += x[r] * y[r];
    }
    return first + second + third + fourth;
  }
}
