package dev.maxdens.proposals.tuning;

import dev.maxdens.core.support.Vectors;

/**
 * Divides the work of a step among the moves so that the slowest-mixing features mix as fast as
 * possible. The <em>rate</em> of a feature is its jump distance (expected squared jump) per
 * evaluation, averaged over the moves by their shares of the work. {@link Schedule} defines the
 * other terms.
 */
final class Budget {
  private static final int ITERATIONS = 40;

  /**
   * The factor by which a mixture of moves must beat the baseline alone. A margin is needed because
   * a fitted proposal looks better than it is on the draws to which it was fitted.
   */
  private static final double LEAST_GAIN = 1.3;

  /** The fraction of the features, by weight, that {@link #slowRate} skips at the slow end. */
  private static final double UNLUCKY = 0.05;

  /**
   * A move with between this many and {@link #TWICE} units a step is rounded to exactly one: a
   * second over-relaxed proposal would undo the first.
   */
  private static final double NEARLY_ONCE = 0.4;

  private static final double TWICE = 2;

  /**
   * A move's work may be reduced as long as the {@link #slowRate} keeps this fraction of its value.
   */
  private static final double KEPT = 0.95;

  /**
   * A reduction is ruled out if it leaves any feature below this fraction of both the required rate
   * and the feature's own previous rate. This check is needed because {@link #slowRate} skips a few
   * features, and the move may be the only one that updates one of them.
   */
  private static final double STRANDED = 0.5;

  /**
   * The fractions of its work to which a move may be reduced, in the order in which they are tried.
   */
  private static final double[] CUTS = {0, 0.4, 0.7};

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
   * Whether {@code shares} give a lower Σ weight / rate² than the baseline alone, even after their
   * rates have been divided by {@link #LEAST_GAIN}.
   */
  static boolean beatsBaseline(SquaredJumps jumps, double[] shares, double[] weights) {
    double[] baselineAlone = new double[shares.length];
    baselineAlone[0] = 1;
    double[] mixed = rates(jumps, shares);
    double[] plain = rates(jumps, baselineAlone);
    double least = slowest(mixed);
    double gain = 0;
    for (int f = 0; f < mixed.length; f++) {
      gain +=
          mixed[f] > 0
              ? weights[f]
                  * (Math.pow(least / plain[f], 2) - Math.pow(LEAST_GAIN * least / mixed[f], 2))
              : 0;
    }
    return gain > 0;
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
    for (double passed = 0; passed <= UNLUCKY * total && total > 0; ) {
      rate = slowest(rates);
      for (int f = 0; f < rates.length; f++) {
        passed += rates[f] == rate ? weights[f] : 0;
        rates[f] = rates[f] == rate ? 0 : rates[f];
      }
    }
    return rate;
  }

  /**
   * Simplifies the final schedule by changing {@code units}, the number of units of each move in a
   * step. Values near 1 are rounded to 1, but upwards only if a unit costs less than half the
   * {@code allowance}. Then each move, except the baseline and the one with the most work, is
   * reduced or dropped if its work only benefits features that already mix faster than the slowest
   * or have reached the {@code goal}.
   */
  static void round(
      SquaredJumps jumps, double[] units, double[] weights, double goal, double allowance) {
    double[] work = new double[units.length];
    int main = 0;
    for (int t = 0; t < units.length; t++) {
      work[t] = units[t] * jumps.cost[t];
      main = work[t] > work[main] ? t : main;
    }
    for (int t = 1; t < units.length; t++) {
      double least = jumps.cost[t] < allowance / 2 ? NEARLY_ONCE : 1;
      units[t] = units[t] > least && units[t] < TWICE ? 1 : units[t];
      work[t] = units[t] * jumps.cost[t];
    }
    double needed = Math.min(goal, KEPT * slowRate(jumps, work, weights));
    for (int t = 1; t < units.length; t++) {
      double whole = work[t];
      double[] before = rates(jumps, work);
      for (int c = 0; c < CUTS.length && whole > 0 && work[t] == whole && t != main; c++) {
        work[t] = whole * (units[t] == 1 ? 0 : CUTS[c]);
        if (slowRate(jumps, work, weights) < needed
            || strandsAny(before, rates(jumps, work), weights, needed)) {
          work[t] = whole;
        }
      }
      units[t] *= whole > 0 ? work[t] / whole : 0;
    }
  }

  /** Whether a reduction would slow some feature by more than {@link #STRANDED} permits. */
  private static boolean strandsAny(
      double[] before, double[] after, double[] weights, double needed) {
    for (int f = 0; f < weights.length; f++) {
      if (weights[f] > 0 && after[f] < STRANDED * Math.min(needed, before[f])) {
        return true;
      }
    }
    return false;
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
