package dev.maxdens.proposals.tuning;

import dev.maxdens.core.support.Vectors;

/** Divides a step's work among moves, so that the slowest features mix as fast as they can. */
final class Budget {
  private static final int ITERATIONS = 40;

  /** A fit flatters itself on the states that it was made from, so it must gain this much. */
  private static final double LEAST_GAIN = 1.3;

  private static final double UNLUCKY = 0.05;

  /**
   * A move that is made between so often a step is made once. A second jump would undo the lean of
   * the first.
   */
  private static final double NEARLY_ONCE = 0.4;

  private static final double TWICE = 2;

  /** A move is cut down as far as the slower features keep this share of their rate. */
  private static final double KEPT = 0.95;

  /**
   * Nor may a cut leave any one feature under this share both of their rate and of its own. The
   * slow rate passes over a few features, and a move may be all that sees to one of those.
   */
  private static final double STRANDED = 0.5;

  private static final double[] CUTS = {0, 0.4, 0.7};

  private Budget() {}

  /**
   * Returns the shares of the work that minimise Σ weight / rate² over the features. That is
   * convex, and each iteration moves work toward the moves in which it falls most steeply.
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

  /** Whether some shares clearly gain on the baseline alone. */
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
   * Returns what more work on each move would gain, where those that share the work gain 1 on
   * average.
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

  /** Returns what the slower features earn from one evaluation, divided by {@code shares}. */
  static double slowRate(SquaredJumps jumps, double[] shares, double[] weights) {
    double[] rates = rates(jumps, shares);
    double total = 0;
    for (int f = 0; f < rates.length; f++) {
      rates[f] = weights[f] > 0 ? rates[f] : 0;
      total += rates[f] > 0 ? weights[f] : 0;
    }
    // Not the very slowest, which among many is mostly the unluckiest estimate.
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
   * Rounds the {@code units} of each move in a step to 1 where they are near that, upward only if a
   * unit is within the {@code allowance}. Then it cuts down the other moves, as far as they only
   * speed up features that are ahead, or have reached the {@code goal}.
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

  /** A feature that nothing moved says nothing about which move is the better. */
  private static double slowest(double[] rates) {
    double least = Double.MAX_VALUE;
    for (double rate : rates) {
      least = rate > 0 ? Math.min(least, rate) : least;
    }
    return least;
  }
}
