package dev.maxdens.proposals.tuning;

import dev.maxdens.core.support.Vectors;
import java.util.Arrays;

/** Divides a step's work among moves, so that the slowest features mix as fast as they can. */
final class Budget {
  private static final int ITERATIONS = 40;

  /** A fit flatters itself on the states that it was made from, so it must gain this much. */
  private static final double LEAST_GAIN = 1.3;

  private Budget() {}

  /**
   * Returns the shares of the work that minimise Σ 1 / rate² over the features. That is convex, and
   * each iteration moves work toward the moves in which it falls most steeply.
   */
  static double[] shares(Earnings earnings, boolean[] open) {
    double[] shares = new double[open.length];
    Arrays.setAll(shares, t -> open[t] ? 1 : 0);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] rates = rates(earnings, normalised(shares));
      double least = slowest(rates);
      for (int f = 0; f < rates.length; f++) {
        double ratio = rates[f] > 0 ? least / rates[f] : 0;
        rates[f] = ratio * ratio * ratio;
      }
      for (int t = 0; t < shares.length; t++) {
        if (open[t]) {
          shares[t] *= Math.sqrt(1e-12 + Vectors.dot(rates, earnings.earned[t]) / earnings.cost[t]);
        }
      }
    }
    double[] baselineAlone = new double[open.length];
    baselineAlone[0] = 1;
    double[] mixed = rates(earnings, normalised(shares));
    double[] plain = rates(earnings, baselineAlone);
    double least = slowest(mixed);
    double gain = 0;
    for (int f = 0; f < mixed.length; f++) {
      gain +=
          mixed[f] > 0
              ? Math.pow(least / plain[f], 2) - Math.pow(LEAST_GAIN * least / mixed[f], 2)
              : 0;
    }
    return gain > 0 ? shares : baselineAlone;
  }

  /** Returns what the slower features earn from one evaluation, divided by {@code shares}. */
  static double slowRate(Earnings earnings, double[] shares) {
    // Not the very slowest, which among many is mostly the unluckiest estimate.
    double[] rates =
        Arrays.stream(rates(earnings, shares)).filter(rate -> rate > 0).sorted().toArray();
    return rates.length == 0 ? 0 : rates[rates.length / 20];
  }

  /** Scales {@code shares} to a sum of 1, and returns them. */
  static double[] normalised(double[] shares) {
    double sum = Vectors.sum(shares);
    Arrays.setAll(shares, t -> shares[t] / sum);
    return shares;
  }

  private static double[] rates(Earnings earnings, double[] shares) {
    double[] rates = new double[earnings.earned[0].length];
    for (int t = 0; t < shares.length; t++) {
      if (shares[t] > 0) {
        Vectors.add(rates, shares[t] / earnings.cost[t], earnings.earned[t]);
      }
    }
    return rates;
  }

  /** A feature that nothing moved says nothing about which move is the better. */
  private static double slowest(double[] rates) {
    double least = Double.MAX_VALUE;
    for (double rate : rates) {
      least = rate > 0 ? Math.min(least, rate) : least;
    }
    return least;
  }
}
