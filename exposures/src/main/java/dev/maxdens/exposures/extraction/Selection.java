package dev.maxdens.exposures.extraction;

import dev.maxdens.core.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the signatures that one tumour has, by stepwise regression on a least-squares
 * approximation of its likelihood. A signature is kept only if it raises that by more than its
 * price.
 */
final class Selection {
  /** A cell is given at least this variance, or the least squares would chase empty channels. */
  private static final double LEAST_VARIANCE = 0.3;

  /** It keeps the equations solvable when two signatures are the same. */
  private static final double RIDGE = 1e-8;

  /** A swap must gain this much, so that rounding cannot make a cycle of them. */
  private static final double LEAST_GAIN = 1e-6;

  private final double[][] signatures;
  private final double[] prices;
  private final int size;
  private final double[] weights;

  // The weighted products of each signature with the counts, with itself, and with the others.
  private final double[] withCounts;
  private final double[] withItself;
  private final double[] @Nullable [] products;

  private final List<Integer> members = new ArrayList<>();

  /**
   * For each member, after Gauss–Jordan elimination: its coefficient in the regression of each
   * signature on the members, then its exposure, and then its row of their covariance matrix.
   */
  private double[][] solved = {};

  // For each signature, the gradient and the precision of its exposure, given the members.
  private final double[] gradient;
  private final double[] precision;

  /**
   * Starts from a tumour's present {@code exposures}. A signature with an infinite price is ruled
   * out.
   */
  Selection(
      double[] counts,
      double[][] signatures,
      double[] exposures,
      double dispersion,
      double[] prices) {
    this.signatures = signatures;
    this.prices = prices;
    size = signatures.length;
    weights = new double[counts.length];
    Spectra.expect(signatures, exposures, weights);
    double[] weightedCounts = new double[counts.length];
    for (int m = 0; m < counts.length; m++) {
      weights[m] = 1 / Math.max(LEAST_VARIANCE, weights[m] * (1 + dispersion * weights[m]));
      weightedCounts[m] = weights[m] * counts[m];
    }
    withCounts = new double[size];
    withItself = new double[size];
    products = new double[size][];
    gradient = new double[size];
    precision = new double[size];
    for (int k = 0; k < size; k++) {
      withCounts[k] = Vectors.dot(signatures[k], weightedCounts);
      withItself[k] = (1 + RIDGE) * Vectors.dot(signatures[k], weighted(k));
      if (exposures[k] > 0 && prices[k] < Double.POSITIVE_INFINITY) {
        members.add(k);
      }
    }
    // Each signature seldom comes or goes more than once, so this only guards against a cycle.
    int steps = 2 * size + 10;
    do {
      solve();
    } while (steps-- > 0 && (dropOne() || addOrSwapOne()));
  }

  private double[] weighted(int k) {
    double[] weighted = new double[weights.length];
    for (int m = 0; m < weights.length; m++) {
      weighted[m] = weights[m] * signatures[k][m];
    }
    return weighted;
  }

  private double[] productsOf(int k) {
    double[] row = products[k];
    if (row == null) {
      double[] weighted = weighted(k);
      row = new double[size];
      for (int other = 0; other < size; other++) {
        row[other] = other == k ? withItself[k] : Vectors.dot(signatures[other], weighted);
      }
      products[k] = row;
    }
    return row;
  }

  /** By hand, as a library's solver takes longer to set up than these few rows take. */
  private void solve() {
    int count = members.size();
    solved = new double[count][];
    for (int b = 0; b < count; b++) {
      solved[b] = Arrays.copyOf(productsOf(members.get(b)), size + 1 + count);
      solved[b][size] = withCounts[members.get(b)];
      solved[b][size + 1 + b] = 1;
    }
    for (int b = 0; b < count; b++) {
      solved[b] = Vectors.times(1 / solved[b][members.get(b)], solved[b]);
      for (int other = 0; other < count; other++) {
        if (other != b) {
          Vectors.add(solved[other], -solved[other][members.get(b)], solved[b]);
        }
      }
    }
    System.arraycopy(withCounts, 0, gradient, 0, size);
    System.arraycopy(withItself, 0, precision, 0, size);
    for (int b = 0; b < count; b++) {
      double[] row = productsOf(members.get(b));
      for (int k = 0; k < size; k++) {
        gradient[k] -= row[k] * exposure(b);
        precision[k] -= row[k] * solved[b][k];
      }
    }
    members.forEach(k -> precision[k] = Double.POSITIVE_INFINITY);
  }

  private double exposure(int b) {
    return solved[b][size];
  }

  private double variance(int b) {
    return solved[b][size + 1 + b];
  }

  /** Returns what member b adds to the log likelihood beyond its price; less if it is negative. */
  private double worth(int b) {
    return exposure(b) * Math.abs(exposure(b)) / (2 * variance(b)) - prices[members.get(b)];
  }

  /**
   * Returns what signature k would add beyond its price, in place of member b; with −1, beside all.
   */
  private double gain(int k, int b) {
    double share = b < 0 ? 0 : solved[b][k] / variance(b);
    double slope = gradient[k] + (b < 0 ? 0 : share * exposure(b));
    double curvature = precision[k] + (b < 0 ? 0 : share * solved[b][k]);
    return slope > 0 && curvature > 0
        ? slope * slope / (2 * curvature) - prices[k]
        : Double.NEGATIVE_INFINITY;
  }

  private int bestFor(int b) {
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < size; k++) {
      double gain = gain(k, b);
      if (gain > most) {
        best = k;
        most = gain;
      }
    }
    return best;
  }

  private boolean dropOne() {
    int worst = 0;
    for (int b = 1; b < members.size(); b++) {
      worst = worth(b) < worth(worst) ? b : worst;
    }
    if (members.size() < 2 || worth(worst) >= 0) {
      return false;
    }
    members.remove(worst);
    return true;
  }

  private boolean addOrSwapOne() {
    for (int b = -1; b < members.size(); b++) {
      int k = bestFor(b);
      if (members.isEmpty() || gain(k, b) > LEAST_GAIN + (b < 0 ? 0 : Math.max(0, worth(b)))) {
        if (b >= 0) {
          members.remove(b);
        }
        return members.add(k);
      }
    }
    return false;
  }

  /** Returns the chosen exposures, which are 0 for the signatures that the tumour lacks. */
  double[] exposures() {
    double[] exposures = new double[size];
    for (int b = 0; b < members.size(); b++) {
      exposures[members.get(b)] = Math.max(0, exposure(b));
    }
    return exposures;
  }

  /** Adds to each member's entry what this tumour would lose if it had to take another instead. */
  void addLosses(double[] losses) {
    for (int b = 0; b < members.size(); b++) {
      losses[members.get(b)] += worth(b) - Math.max(0, gain(bestFor(b), b));
    }
  }
}
