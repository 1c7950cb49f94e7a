package dev.maxdens.models.geometry;

import dev.maxdens.models.state.ChainState;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Computes the gradient and the negative Hessian of the log density by finite differences, one term
 * at a time. For a term that depends on r unconstrained parameters, the gradient takes r further
 * evaluations of that term and the Hessian about r²/2, however large the model is. Where a step
 * crosses the boundary of the support, the term contributes nothing for that parameter.
 */
public final class Differences {
  private final Sparsity sparsity;
  private final Probe probe;

  /** The value of each term at the point last passed to {@link #logDensity}. */
  private final double[] values;

  // The centre of the expansion, the step in each coordinate, and the state of each coordinate's
  // node after a step up and after a step down.
  private double[] centre = {};
  private double[] steps = {};
  private final @Nullable Object[] ups;
  private final @Nullable Object[] downs;

  // The change in the current term after each step up and each step down.
  private final double[] upward;
  private final double[] downward;

  /** Differentiates with respect to the unconstrained parameters of {@code sparsity}. */
  public Differences(Sparsity sparsity) {
    this.sparsity = sparsity;
    probe = new Probe(sparsity.layout);
    values = new double[sparsity.layout.costs.length];
    ups = new Object[sparsity.size()];
    downs = new Object[ups.length];
    upward = new double[ups.length];
    downward = new double[ups.length];
  }

  /**
   * Copies the states of {@code chain}, which supply the nodes that a point does not cover, and the
   * power to which its likelihood is raised.
   */
  public void follow(ChainState chain) {
    probe.follow(chain);
  }

  Probe probe() {
    return probe;
  }

  /** Charges {@code chain} for the evaluations made here since the last charge. */
  public void charge(ChainState chain) {
    probe.settle(chain);
  }

  /** Returns the cost of the evaluations that have not yet been charged to a chain. */
  public double work() {
    return probe.work;
  }

  private boolean standAt(double[] point) {
    for (int p = 0; sparsity.starts[p] < point.length; p++) {
      Object state = sparsity.state(p, point);
      if (state == null) {
        return false;
      }
      probe.states[sparsity.nodes[p]] = state;
    }
    return true;
  }

  /** Returns the sum of the terms at {@code point}, or −∞ if one is not finite. */
  public double logDensity(double[] point) {
    double sum = standAt(point) ? 0 : Double.NaN;
    for (int k = 0; k < sparsity.terms.length && Double.isFinite(sum); k++) {
      int term = sparsity.terms[k];
      values[term] = probe.evaluate(term);
      sum += values[term];
    }
    for (SumTerm wide : sparsity.sums) {
      values[wide.term] = probe.evaluate(wide.term);
      sum += values[wide.term];
    }
    probe.reader.memos.keep();
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  /**
   * Returns the gradient by forward differences with the step sizes {@code lengths}. The point must
   * be the one last passed to {@link #logDensity}.
   */
  public double[] gradient(double[] point, double[] lengths) {
    double[] gradient = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      gradient[j] = gradient(sparsity.termsByPosition[sparsity.positions[j]], point, j, lengths[j]);
    }
    for (SumTerm wide : sparsity.sums) {
      int j = wide.read[0];
      wide.add(gradient(new int[] {wide.term}, point, j, lengths[j]), gradient);
    }
    for (int term : sparsity.linearTerms) {
      expandLinear(term, j -> Math.max(lengths[j], 4 * Math.ulp(point[j])), gradient, null);
    }
    return gradient;
  }

  /**
   * Returns the derivative in coordinate j of the sum of {@code terms}, leaving out those that have
   * a {@link LinearTerm}.
   */
  private double gradient(int[] terms, double[] point, int j, double length) {
    int n = sparsity.node(j);
    Object own = probe.states[n];
    double from = point[j];
    point[j] += Math.max(length, 4 * Math.ulp(from));
    double step = point[j] - from;
    Object up = sparsity.state(sparsity.positions[j], point);
    point[j] = from;
    probe.states[n] = up == null ? own : up;
    double rise = 0;
    for (int term : terms) {
      rise += sparsity.linear[term] == null ? probe.evaluate(term) - values[term] : 0;
    }
    probe.states[n] = own;
    return Double.isFinite(rise / step) ? rise / step : 0;
  }

  /**
   * Adds the derivatives of a term that has a {@link LinearTerm} to the gradient and, unless it is
   * null, to the negative Hessian; see {@link #expand}.
   */
  private boolean expandLinear(
      int term, IntToDoubleFunction step, double[] gradient, double @Nullable [] hessian) {
    int[] read =
        Arrays.copyOf(sparsity.coordinatesByTerm[term], sparsity.read(term, gradient.length));
    int[] entries = sparsity.entriesByTerm[term];
    double[] own = new double[read.length];
    double[][] triangle = new double[hessian == null ? 0 : read.length][];
    Arrays.setAll(triangle, b -> new double[entries == null ? 1 : b + 1]);
    boolean finite =
        read.length == 0
            || Objects.requireNonNull(sparsity.linear[term])
                .expand(
                    probe,
                    Arrays.stream(read).map(sparsity::node).toArray(),
                    Arrays.stream(read).mapToDouble(step).toArray(),
                    own,
                    hessian == null ? null : triangle);
    for (int b = 0, k = 0; b < read.length; b++) {
      gradient[read[b]] += own[b];
      for (int a = 0; hessian != null && a < triangle[b].length; a++) {
        hessian[entries != null && a < b ? entries[k++] : sparsity.diagonalEntry(read[b])] +=
            triangle[b][a];
      }
    }
    return finite;
  }

  /**
   * Sets the centre and the step sizes for {@link #expand}. The {@code point} must be in range, so
   * that every node has a state there.
   */
  public void centreOn(double[] point, double[] lengths) {
    standAt(point);
    centre = point.clone();
    steps = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      steps[j] = (point[j] + Math.max(lengths[j], 64 * Math.ulp(point[j]))) - point[j];
      ups[j] = shifted(j, j, 1);
      downs[j] = shifted(j, j, -1);
    }
  }

  /**
   * Returns the state of a node after a step up or down in its coordinates i and j, which may be
   * the same, or null if that is out of range.
   */
  private @Nullable Object shifted(int i, int j, int sign) {
    double first = centre[i];
    double second = centre[j];
    centre[i] = first + sign * steps[i];
    centre[j] = second + sign * steps[j];
    Object state = sparsity.state(sparsity.positions[i], centre);
    centre[i] = first;
    centre[j] = second;
    return state;
  }

  /**
   * Adds the derivatives of {@code terms} to an expansion, and returns whether the terms were
   * finite at the centre and a step to either side in each coordinate.
   *
   * @param quadratic whether the terms are known to be quadratic, so that a mixed derivative needs
   *     one further evaluation instead of two
   */
  boolean expand(int[] terms, boolean quadratic, Expansion sum) {
    boolean finite = true;
    for (int term : terms) {
      finite &= expand(term, quadratic, sum);
    }
    return finite;
  }

  /**
   * Returns the expansion of all terms in the {@code chosen} coordinates. Every other coordinate
   * just gets a 1 on the diagonal of the negative Hessian.
   */
  public Expansion expand(IntPredicate chosen) {
    Expansion sum = new Expansion(sparsity, sparsity.size());
    for (int j = 0; j < ups.length; j++) {
      if (!chosen.test(j)) {
        ups[j] = null;
        downs[j] = null;
        sum.hessian[sparsity.diagonalEntry(j)] = 1;
      }
    }
    for (int term : sparsity.terms) {
      if (readsAny(term, chosen)) {
        expand(term, false, sum);
      }
    }
    expandSums(sum);
    return sum;
  }

  private boolean readsAny(int term, IntPredicate chosen) {
    for (int j : sparsity.coordinatesByTerm[term]) {
      if (chosen.test(j)) {
        return true;
      }
    }
    return false;
  }

  /** Adds the derivatives of each {@link SumTerm} to an expansion. */
  void expandSums(Expansion sum) {
    for (int s = 0; s < sum.ofSums.length; s++) {
      SumTerm wide = sparsity.sums.get(s);
      int j = wide.read[0];
      double up = at(wide.term, j, j, ups, 1);
      double down = at(wide.term, j, j, downs, -1);
      double second = (up + down - 2 * probe.evaluate(wide.term)) / (steps[j] * steps[j]);
      if (Double.isFinite(second)) {
        wide.add((up - down) / (2 * steps[j]), sum.gradient);
        sum.ofSums[s] -= second;
      }
    }
  }

  private boolean expand(int term, boolean quadratic, Expansion sum) {
    if (sparsity.linear[term] != null) {
      return expandLinear(term, j -> ups[j] == null ? 0 : steps[j], sum.gradient, sum.hessian);
    }
    int[] read = sparsity.coordinatesByTerm[term];
    int[] entries = sparsity.entriesByTerm[term];
    int count = sparsity.read(term, sum.gradient.length);
    double middle = count == 0 ? 0 : probe.evaluate(term);
    probe.reader.memos.keep();
    boolean finite = true;
    for (int b = 0, k = 0; b < count; b++) {
      int j = read[b];
      upward[b] = at(term, j, j, ups, 1) - middle;
      downward[b] = at(term, j, j, downs, -1) - middle;
      double second = (upward[b] + downward[b]) / (steps[j] * steps[j]);
      if (Double.isFinite(second)) {
        sum.gradient[j] += (upward[b] - downward[b]) / (2 * steps[j]);
        sum.hessian[sparsity.diagonalEntry(j)] -= second;
      }
      finite &= Double.isFinite(second);
      for (int a = 0; a < b && entries != null; a++, k++) {
        int i = read[a];
        double mixed = at(term, i, j, ups, 1) - middle - upward[a] - upward[b];
        if (!quadratic) {
          mixed = (mixed + at(term, i, j, downs, -1) - middle - downward[a] - downward[b]) / 2;
        }
        mixed /= steps[i] * steps[j];
        sum.hessian[entries[k]] -= Double.isFinite(mixed) ? mixed : 0;
      }
    }
    return finite;
  }

  /**
   * Returns the value of a term after a step in the same direction in coordinates i and j, which
   * may be the same.
   */
  private double at(int term, int i, int j, @Nullable Object[] shifts, int sign) {
    int m = sparsity.node(i);
    int n = sparsity.node(j);
    Object first = m == n && i != j ? shifted(i, j, sign) : shifts[i];
    Object second = m == n ? first : shifts[j];
    if (first == null || second == null) {
      return Double.NaN;
    }
    Object[] states = probe.states;
    Object ownFirst = states[m];
    Object ownSecond = states[n];
    states[m] = first;
    states[n] = second;
    double value = probe.evaluate(term);
    states[m] = ownFirst;
    states[n] = ownSecond;
    return value;
  }
}
