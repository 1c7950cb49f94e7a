package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Archive;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * What each move costs and earns in warm-up. A unit of a move earns, in each feature of the state,
 * minus the log of the autocorrelation that it leaves there. So earnings add up, and 1 is about
 * half an independent draw.
 */
final class Earnings {
  /** A correlation below 0.1 cannot be told from none. */
  private static final double MOST_LOSS_OF_CORRELATION = 0.9;

  /** The weight that each window leaves to those before it. */
  private static final double MEMORY = 0.25;

  private static final int LEAST_UNITS = 3;

  /** By move and feature, over the windows that have ended. */
  final double[][] earned;

  /** The work of a unit, by move. */
  final double[] cost;

  private final double[] weight;

  // The window in progress.
  private final double[][] squaredJumps;
  private final double[][] changes;
  private final double[] work;
  private final int[] units;
  private final double[] mean;
  private final double[] squares;
  private int count;

  Earnings(int moves, int features) {
    earned = new double[moves][features];
    cost = new double[moves];
    weight = new double[moves];
    squaredJumps = new double[moves][features];
    changes = new double[moves][features];
    work = new double[moves];
    units = new int[moves];
    mean = new double[features];
    squares = new double[features];
  }

  /** Takes one unit of {@code move}, with the features before and after it. */
  void add(int move, double[] before, double[] after, double spent) {
    units[move]++;
    work[move] += spent;
    double share = 1.0 / ++count;
    double[] jumps = squaredJumps[move];
    for (int f = 0; f < after.length; f++) {
      jumps[f] += (after[f] - before[f]) * (after[f] - before[f]);
      changes[move][f] += after[f] == before[f] ? 0 : 1;
      double deviation = after[f] - mean[f];
      mean[f] += deviation * share;
      squares[f] += deviation * (after[f] - mean[f]);
    }
  }

  boolean isKnown(int move) {
    return weight[move] > 0;
  }

  void endWindow() {
    for (int t = 0; t < units.length; t++) {
      if (units[t] >= LEAST_UNITS) {
        weight[t] = MEMORY * weight[t] + units[t];
        double share = units[t] / weight[t];
        // Even a proposal that falls outside the support takes some time.
        cost[t] += share * (Math.max(0.2, work[t] / units[t]) - cost[t]);
        for (int f = 0; f < mean.length; f++) {
          // However far some changes go, they do not make up for those that stay.
          double loss =
              Math.min(squaredJumps[t][f] / (2 * squares[f] / count), changes[t][f]) / units[t];
          double earning = loss > 0 ? -Math.log(1 - Math.min(loss, MOST_LOSS_OF_CORRELATION)) : 0;
          earned[t][f] += share * (earning - earned[t][f]);
        }
      }
      Arrays.fill(squaredJumps[t], 0);
      Arrays.fill(changes[t], 0);
    }
    Arrays.fill(work, 0);
    Arrays.fill(units, 0);
    Arrays.fill(mean, 0);
    Arrays.fill(squares, 0);
    count = 0;
  }

  void exchange(Archive archive) {
    Stream.of(earned, squaredJumps, changes, new double[][] {cost, weight, work, mean, squares})
        .flatMap(Arrays::stream)
        .forEach(archive::exchange);
    archive.exchange(units);
    count = archive.exchange(count);
  }
}
