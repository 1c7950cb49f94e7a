package dev.maxdens.diagnostics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * R-hat and the effective sample size of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021),
 * with the conventions of the R package posterior. Each is NaN where it is undefined.
 */
final class Convergence {
  private Convergence() {}

  /** Returns each chain's two halves, without the middle draw of an odd length. */
  static double[][] split(double[][] chains) {
    int length = chains[0].length;
    double[][] halves = new double[2 * chains.length][];
    for (int c = 0; c < chains.length; c++) {
      halves[2 * c] = Arrays.copyOf(chains[c], length / 2);
      halves[2 * c + 1] = Arrays.copyOfRange(chains[c], length - length / 2, length);
    }
    return halves;
  }

  /**
   * Returns the normal score of each whole and half rank among {@code count}, by Blom's formula.
   */
  static double[] normalScores(int count) {
    double[] scores = new double[Math.max(0, 2 * count - 1)];
    for (int i = 0; i < count; i++) {
      scores[i] = -Math.sqrt(2) * InverseErfc.value(2 * (1 + i / 2.0 - 0.375) / (count + 0.25));
      scores[scores.length - 1 - i] = -scores[i];
    }
    return scores;
  }

  static double rhat(double[][] chains) {
    int length = chains[0].length;
    double between = Moments.variance(Moments.means(chains));
    double within = 0;
    for (double[] chain : chains) {
      within += Moments.variance(chain) / chains.length;
    }
    return Math.sqrt(between / within + (length - 1.0) / length);
  }

  /** The most that {@code count} draws may be worth: estimates beyond it are unstable. */
  static double essCap(int count) {
    return count * Math.log10(count);
  }

  /** Sums the autocorrelations in pairs while they are positive, and makes the pairs decrease. */
  static double ess(double[][] chains) {
    int length = chains[0].length;
    if (length < 3) {
      return Double.NaN;
    }
    Autocovariance covariance = new Autocovariance(chains);
    double biased = covariance.at(0);
    double within = biased * length / (length - 1);
    double pooled = biased + Moments.variance(Moments.means(chains));
    if (!(pooled > 0)) {
      return Double.NaN;
    }
    IntToDoubleFunction correlation = lag -> 1 - (within - covariance.at(lag)) / pooled;
    double even = 1;
    double pair = even + correlation.applyAsDouble(1);
    double smallestPair = pair;
    double sum = 0;
    int lag = 0;
    while (lag < length - 5 && pair > 0) {
      smallestPair = Math.min(smallestPair, pair);
      sum += smallestPair;
      lag += 2;
      even = correlation.applyAsDouble(lag);
      pair = even + correlation.applyAsDouble(lag + 1);
    }
    // With no pair summed, posterior counts lag 0 all the same.
    double time = -1 + 2 * (lag == 0 ? 1 : sum) + (even > 0 || pair >= 0 ? even : 0);
    int count = chains.length * length;
    return time * essCap(count) < count ? essCap(count) : count / time;
  }
}
