package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Tuning;
import dev.maxdens.core.support.Vectors;

/**
 * Divides the work of a step among the moves so that the slowest-mixing features mix as fast as
 * possible. The <em>rate</em> of a feature is its jump distance (expected squared jump) per
 * evaluation, averaged over the moves by their shares of the work. {@link Schedule} defines the
 * other terms.
 */
final class Budget {
  private static final int ITERATIONS = 40;

  private Budget() {}

  /**
   * Returns the shares of the work, among the moves marked {@code open}, that minimise Σ weight /
   * rate² over the features. The objective is convex, and each multiplicative update shifts work
   * towards the moves along which it falls most steeply.
   */
  static double[] shares(SquaredJumps jumps, boolean[] open, double[] weights) {
    double[] shares = new double[open.length];
    for (int t = 0; t < shares.length; t++) {
      shares[t] = open[t] ? 1 : 0;
    }
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      shares = normalised(shares);
      double[] values = values(jumps, shares, weights);
      for (int t = 0; t < shares.length; t++) {
        shares[t] *= Math.sqrt(1e-12 + values[t]);
      }
    }
    return normalised(shares);
  }

  /**
   * Returns the marginal value of each move: the negative gradient of Σ weight / rate² with respect
   * to its share, scaled so that the values average 1 when weighted by {@code shares}.
   */
  static double[] values(SquaredJumps jumps, double[] shares, double[] weights) {
    double[] rates = rates(jumps, shares);
    double least = slowest(rates);
    double total = Double.MIN_NORMAL;
    for (int f = 0; f < rates.length; f++) {
      double ratio = rates[f] > 0 ? least / rates[f] : 0;
      double need = weights[f] * ratio * ratio * ratio;
      total += need * rates[f];
      rates[f] = need;
    }
    double[] values = new double[shares.length];
    for (int t = 0; t < values.length; t++) {
      values[t] =
          jumps.isKnown(t) ? Vectors.dot(rates, jumps.distance[t]) / jumps.cost[t] / total : 0;
    }
    return values;
  }

  /**
   * Returns the jump distance per evaluation of the slowest-mixing features when the work is
   * divided according to {@code shares}. It is a low weighted quantile of the features' rates.
   */
  static double slowRate(SquaredJumps jumps, double[] shares, double[] weights) {
    double[] rates = rates(jumps, shares);
    double total = 0;
    for (int f = 0; f < rates.length; f++) {
      rates[f] = weights[f] > 0 ? rates[f] : 0;
      total += rates[f] > 0 ? weights[f] : 0;
    }
    // Use a quantile, because the minimum over many features mostly reflects estimation noise.
    double rate = 0;
    for (double passed = 0; passed <= Tuning.UNLUCKY * total && total > 0; ) {
      rate = slowest(rates);
      for (int f = 0; f < rates.length; f++) {
        passed += rates[f] == rate ? weights[f] : 0;
        rates[f] = rates[f] == rate ? 0 : rates[f];
      }
    }
    return rate;
  }

  /** Returns {@code shares} scaled to a sum of 1. */
  static double[] normalised(double[] shares) {
    return Vectors.times(1 / Vectors.sum(shares), shares);
  }

  private static double[] rates(SquaredJumps jumps, double[] shares) {
    double[] rates = new double[jumps.distance[0].length];
    for (int t = 0; t < shares.length; t++) {
      if (shares[t] > 0) {
        Vectors.add(rates, shares[t] / jumps.cost[t], jumps.distance[t]);
      }
    }
    return rates;
  }

  /**
   * Returns the smallest positive rate. A feature that no move has changed says nothing about which
   * move is better.
   */
  private static double slowest(double[] rates) {
    double least = Double.MAX_VALUE;
    for (double rate : rates) {
      least = rate > 0 ? Math.min(least, rate) : least;
    }
    return least;
  }
}
