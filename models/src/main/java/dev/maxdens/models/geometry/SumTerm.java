package dev.maxdens.models.geometry;

import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.graph.Indices;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Observation;
import dev.maxdens.models.state.ChainState;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A term that depends on many parameters, but only through one weighted sum, as a soft sum-to-zero
 * constraint does. Its Hessian would fill the whole matrix, but it has rank one, and so is stored
 * separately from the sparse part. Finite differences are taken in just one of the parameters, and
 * the weights give the other derivatives.
 */
final class SumTerm {
  /**
   * The Hessian of a term with fewer parameters than this is cheap enough to store entry by entry.
   */
  private static final int LEAST_NUMBERS = 33;

  /**
   * The largest number of terms that are tested. Each sum adds one solve to a factorisation, and
   * one pass over the vector to every solve.
   */
  private static final int MOST = 16;

  private static final double STEP = 1e-3;

  /**
   * A term passes the test if a shift that preserves the sum changes it by less than this fraction
   * of the change from a shift that alters the sum.
   */
  private static final double UNCHANGED = 1e-5;

  final int term;

  /**
   * The parameters in the sum, with the largest absolute weight first. They are node indices at
   * first, and coordinates after {@link #numbered}.
   */
  final int[] read;

  /** The weight of each parameter, divided by that of the first. */
  private final double[] weights;

  private SumTerm(int term, int[] read, double[] weights) {
    this.term = term;
    this.read = read;
    this.weights = weights;
  }

  /**
   * Returns a model's terms of this kind, keyed by term index, judging by how they depend on the
   * {@code free} nodes at {@code example}.
   */
  static Map<Integer, SumTerm> among(ChainState example, BitSet free) {
    Layout layout = example.layout();
    Probe probe = Probe.at(example);
    Map<Integer, SumTerm> sums = new LinkedHashMap<>();
    for (int t = layout.firstLikelihood, tried = 0; t < layout.costs.length && tried < MOST; t++) {
      int[] nodes = Indices.among(free, example.nodesOf(t));
      if (nodes.length >= LEAST_NUMBERS
          && !(layout.term(t) instanceof Observation rows && rows.size() > 1)
          && Arrays.stream(nodes)
              .allMatch(n -> layout.domain(n) instanceof Numbers all && all.isUnbounded())) {
        tried++;
        sums.compute(t, (term, none) -> of(term, nodes, probe));
      }
    }
    return sums;
  }

  private static @Nullable SumTerm of(int term, int[] nodes, Probe probe) {
    Object[] own = Arrays.stream(nodes).mapToObj(n -> probe.states[n]).toArray();
    double[] weights = weights(term, nodes, probe);
    for (int k = 0; k < nodes.length; k++) {
      probe.states[nodes[k]] = own[k];
    }
    if (weights == null) {
      return null;
    }
    int first = 0;
    for (int k = 1; k < weights.length; k++) {
      first = Math.abs(weights[k]) > Math.abs(weights[first]) ? k : first;
    }
    int[] read = nodes.clone();
    read[0] = nodes[first];
    read[first] = nodes[0];
    double[] relative = Vectors.times(1 / weights[first], weights);
    relative[first] = relative[0];
    relative[0] = 1;
    return new SumTerm(term, read, relative);
  }

  /**
   * Returns the direction of the term's gradient near the probe's state, as a unit vector, or null
   * if a random shift orthogonal to it changes the term.
   */
  private static double @Nullable [] weights(int term, int[] nodes, Probe probe) {
    UniformRandomProvider random = Seeds.generator(0, "sums", 0);
    // Move to a random point first, as the gradient may be zero at the probe's state.
    shift(probe, nodes, random.doubles(nodes.length).toArray());
    double[] gradient = new double[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      Object own = probe.states[nodes[k]];
      shift(probe, nodes[k], STEP);
      gradient[k] = probe.evaluate(term);
      shift(probe, nodes[k], -2 * STEP);
      gradient[k] -= probe.evaluate(term);
      probe.states[nodes[k]] = own;
    }
    double[] unit = Vectors.times(1 / Math.sqrt(Vectors.dot(gradient, gradient)), gradient);
    double[] across = random.doubles(nodes.length, -1, 1).toArray();
    Vectors.add(across, -Vectors.dot(across, unit), unit);
    double before = probe.evaluate(term);
    shift(probe, nodes, across);
    double kept = probe.evaluate(term);
    shift(probe, nodes, unit);
    return Math.abs(kept - before) < UNCHANGED * Math.abs(probe.evaluate(term) - kept)
        ? unit
        : null;
  }

  private static void shift(Probe probe, int[] nodes, double[] steps) {
    for (int k = 0; k < nodes.length; k++) {
      shift(probe, nodes[k], steps[k]);
    }
  }

  private static void shift(Probe probe, int n, double step) {
    Object moved = Numbers.REAL.at(Numbers.REAL.coordinate(probe.states[n]) + step);
    probe.states[n] = moved == null ? probe.states[n] : moved;
  }

  /** Returns a copy in which each node index is replaced by that node's coordinate. */
  SumTerm numbered(IntUnaryOperator coordinate) {
    return new SumTerm(term, Arrays.stream(read).map(coordinate).toArray(), weights);
  }

  /**
   * Adds a multiple of the weights to {@code vector}, which may cover only the leading coordinates,
   * and returns it.
   */
  double[] add(double factor, double[] vector) {
    for (int k = 0; k < read.length && Double.isFinite(factor); k++) {
      if (read[k] < vector.length) {
        vector[read[k]] += factor * weights[k];
      }
    }
    return vector;
  }
}
