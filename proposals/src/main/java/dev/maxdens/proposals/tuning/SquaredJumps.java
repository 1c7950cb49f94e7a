package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.RunningMoments;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * What each move costs and earns in warm-up. A unit of a move earns, in each feature of the state,
 * minus the log of the autocorrelation that it leaves there. So earnings add up, and 1 is about
 * half an independent draw.
 */
final class SquaredJumps {
  /** A correlation below 0.1 cannot be told from none. */
  private static final double MOST_LOSS_OF_CORRELATION = 0.9;

  /** The weight that each window leaves to those before it. */
  private static final double MEMORY = 0.25;

  private static final int LEAST_TURNS = 3;

  /**
   * By move and feature, over the windows that have ended: what it earns, as far as that is
   * trusted.
   */
  final double[][] distance;

  /** What its single jumps suggest, and the share of that which the chain has borne out. */
  private final double[][] suggested;

  private final double[][] trust;
  private final Autocorrelations realised;
  private int steps;

  /** The work of a unit, by move. */
  final double[] cost;

  private final double[] weight;

  // The window in progress.
  private final double[][] squaredJumps;
  private final double[][] changes;
  private final double[] work;
  private final int[] units;
  private final int[] turns;
  private final RunningMoments moments;

  SquaredJumps(int moves, int features) {
    distance = new double[moves][features];
    suggested = new double[moves][features];
    trust = new double[moves][features];
    for (double[] shares : trust) {
      Arrays.fill(shares, 1);
    }
    realised = new Autocorrelations(features);
    cost = new double[moves];
    weight = new double[moves];
    squaredJumps = new double[moves][features];
    changes = new double[moves][features];
    work = new double[moves];
    units = new int[moves];
    turns = new int[moves];
    moments = new RunningMoments(features);
  }

  /**
   * Takes a turn of {@code move}, with the features before and after it. Its units are measured
   * together, since one that follows another may only go over the same ground.
   */
  void add(int move, int made, double[] before, double[] after, double spent) {
    units[move] += made;
    turns[move]++;
    work[move] += spent;
    moments.add(after);
    double[] jumps = squaredJumps[move];
    for (int f = 0; f < after.length; f++) {
      jumps[f] += (after[f] - before[f]) * (after[f] - before[f]);
      changes[move][f] += after[f] == before[f] ? 0 : 1;
    }
  }

  /** Takes the features after a whole step. */
  void endStep(double[] features) {
    steps++;
    realised.add(features);
  }

  /**
   * Returns the cost of a unit in this window; NaN until there have been enough turns to judge it.
   */
  double costSoFar(int move) {
    return turns[move] < LEAST_TURNS ? Double.NaN : work[move] / units[move];
  }

  boolean isKnown(int move) {
    return weight[move] > 0;
  }

  /** Takes the length of the next window. */
  void endWindow(double nextSteps) {
    for (int t = 0; t < units.length; t++) {
      if (turns[t] >= LEAST_TURNS) {
        weight[t] = MEMORY * weight[t] + turns[t];
        double share = turns[t] / weight[t];
        // Even a proposal that falls outside the support takes some time.
        cost[t] += share * (Math.max(0.2, work[t] / units[t]) - cost[t]);
        for (int f = 0; f < moments.size(); f++) {
          // However far some changes go, they do not make up for those that stay.
          double loss =
              Math.min(squaredJumps[t][f] / (2 * moments.variance(f)), changes[t][f]) / turns[t];
          double earning = loss > 0 ? -Math.log(1 - Math.min(loss, MOST_LOSS_OF_CORRELATION)) : 0;
          suggested[t][f] += share * (earning * turns[t] / units[t] - suggested[t][f]);
        }
      }
      Arrays.fill(squaredJumps[t], 0);
      Arrays.fill(changes[t], 0);
    }
    audit();
    realised.begin(nextSteps);
    steps = 0;
    Arrays.fill(work, 0);
    Arrays.fill(units, 0);
    Arrays.fill(turns, 0);
    moments.clear();
  }

  /**
   * Jumps do not always add up: one move may only retrace its own, or stick for long. So where a
   * feature mixed more slowly than they suggest, each move loses trust by its part in the promise.
   * Half of that comes back in the next window, whose fits may be better.
   */
  private void audit() {
    for (int f = 0; f < moments.size(); f++) {
      double expected = 0;
      for (int t = 0; t < units.length && steps > 0; t++) {
        trust[t][f] = Math.sqrt(trust[t][f]);
        expected += trust[t][f] * suggested[t][f] * units[t] / steps;
      }
      double share = expected > 0 ? realised.shareOf(f, expected) : 1;
      for (int t = 0; t < units.length; t++) {
        if (share < 1) {
          trust[t][f] *=
              Math.pow(share, trust[t][f] * suggested[t][f] * units[t] / steps / expected);
        }
        distance[t][f] = trust[t][f] * suggested[t][f];
      }
    }
  }

  void exchange(Archive archive) {
    realised.exchange(archive);
    steps = archive.exchange(steps);
    Stream.of(
            distance, suggested, trust, squaredJumps, changes, new double[][] {cost, weight, work})
        .flatMap(Arrays::stream)
        .forEach(archive::exchange);
    archive.exchange(units);
    archive.exchange(turns);
    moments.exchange(archive);
  }
}
