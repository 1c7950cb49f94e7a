package dev.maxdens.exposures;

import static dev.maxdens.models.Families.normal;

import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * An open place beside some signatures that stay present, and the candidates to fill it. All of it
 * depends on those signatures alone, so it is the same for a refill and for its reverse.
 */
final class Vacancy {
  /** The candidate that leaves the place empty. */
  static final int NONE = -1;

  /** The log of a weight that stands for absence, as it is under one mutation in any genome. */
  private static final double ABSENT = -16;

  private static final double WIDEST = 0.3;

  /** A candidate whose log weight is this far below the best is left out. */
  private static final double HOPELESS = 12;

  private final LeastSquares fit;
  private final int[] staying;
  private final double logThreshold;
  private final double shape;

  // By signature: the normal from which its exposure is drawn.
  private final double[] centres;
  private final double[] spreads;

  /** By candidate, from {@link #NONE} on: a guess at the posterior mass that it leads to. */
  private final double[] weights;

  private final double total;

  Vacancy(LeastSquares fit, int[] staying, double logThreshold, WeightPrior prior) {
    int size = prior.size();
    this.fit = fit;
    this.staying = staying;
    this.logThreshold = logThreshold;
    shape = prior.shape();
    centres = new double[size];
    spreads = new double[size];
    weights = new double[size + 1];
    double threshold = Math.exp(logThreshold);
    double best = isFeasible(0, 0, 0) ? 0 : Double.NEGATIVE_INFINITY;
    weights[0] = best;
    for (int k = 0, b = 0; k < size; k++) {
      weights[k + 1] = Double.NEGATIVE_INFINITY;
      if (b < staying.length && staying[b] == k) {
        b++;
        continue;
      }
      double slope = fit.slope(k);
      double curvature = Math.max(fit.curvature(k, slope), 1 / (WIDEST * WIDEST));
      centres[k] = Math.max(threshold, slope / curvature);
      spreads[k] = 1 / Math.sqrt(curvature);
      double gain = centres[k] * (slope - curvature * centres[k] / 2);
      if (gain > best - HOPELESS && isFeasible(k, slope, centres[k])) {
        weights[k + 1] =
            gain
                + prior.logFactors().at(k, Math.log(centres[k]))
                - prior.logFactors().at(k, ABSENT);
        best = Math.max(best, weights[k + 1]);
      }
    }
    for (int c = 0; c < weights.length; c++) {
      // Laplace's method, against the prior's mass below the threshold.
      double volume = c == 0 ? 1 : shape * Math.min(2.5 * spreads[c - 1] / centres[c - 1], 2);
      weights[c] = weights[c] > best - HOPELESS ? volume * Math.exp(weights[c] - best) : 0;
    }
    total = Vectors.sum(weights);
  }

  private boolean isFeasible(int k, double slope, double exposure) {
    for (int b = 0; b < staying.length; b++) {
      if (!(fit.best(b) + exposure * fit.response(b, k, slope) > 0)) {
        return false;
      }
    }
    return true;
  }

  boolean isBeside(int[] others, double otherLogThreshold) {
    return logThreshold == otherLogThreshold && Arrays.equals(staying, others);
  }

  int choose(UniformRandomProvider random) {
    int c = 0;
    for (double u = random.nextDouble() * total; c < weights.length - 1 && u >= weights[c]; c++) {
      u -= weights[c];
    }
    return c - 1;
  }

  boolean isCandidate(int k) {
    return weights[k + 1] > 0;
  }

  /**
   * Draws {@code out} from the prior below the threshold, and {@code in} from its normal. The
   * others give way by a shear, whose Jacobian is 1. Returns whether all that are to be present
   * still are.
   */
  boolean refill(double[] logs, int out, int in, UniformRandomProvider random) {
    double[] others = new double[staying.length];
    Arrays.setAll(others, b -> Math.exp(logs[staying[b]]));
    if (out != NONE) {
      set(logs, out, logThreshold + Math.log(1 - random.nextDouble()) / shape, others);
    }
    boolean present = true;
    if (in != NONE) {
      set(logs, in, Math.log(normal(centres[in], spreads[in]).sample(random)), others);
      present = logs[in] > logThreshold;
    }
    for (int b = 0; b < staying.length; b++) {
      logs[staying[b]] = Math.log(others[b]);
      present &= logs[staying[b]] > logThreshold;
    }
    return present;
  }

  private void set(double[] logs, int k, double log, double[] others) {
    double change = Math.exp(log) - Math.exp(logs[k]);
    double slope = fit.slope(k);
    Arrays.setAll(others, b -> others[b] + change * fit.response(b, k, slope));
    logs[k] = log;
  }

  /**
   * Returns the log density of the refill that leads to {@code state}, in which {@code in} has
   * taken the place of {@code out}. It includes the choice of that place.
   */
  double logChance(Simplex state, int in, int out) {
    double sum = Math.log(weights[in + 1] / (staying.length + (out == NONE ? 1 : 2)));
    if (in != NONE) {
      sum += normal(centres[in], spreads[in]).logDensity(state.value(in));
    }
    return out == NONE
        ? sum
        : sum + Math.log(shape) + (shape - 1) * state.log(out) - shape * logThreshold;
  }
}
