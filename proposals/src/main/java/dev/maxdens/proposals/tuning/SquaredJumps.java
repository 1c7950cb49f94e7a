package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.RunningMoments;
import dev.maxdens.core.engine.Tuning;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Estimates, during warm-up, the cost of each move and its expected squared jump in each feature of
 * the state.
 *
 * <p>For a feature with variance σ², an expected squared jump J implies a lag-one autocorrelation ρ
 * = 1 − J / (2σ²). The <em>jump distance</em> is −log ρ. On this scale the effects of successive
 * moves add up, and a distance of 1 is worth about half an independent draw.
 *
 * <p>A <em>unit</em> is one application of a move, and a <em>run</em> is the consecutive units of
 * one move within a step.
 */
final class SquaredJumps {
  /**
   * The upper limit on 1 − ρ, since an autocorrelation below 0.1 cannot be distinguished from zero.
   */
  private static final double MOST_LOSS_OF_CORRELATION = 0.9;

  /** The jump distance of one unit, by move and feature, estimated from the completed windows. */
  final double[][] distance;

  /** The work of one unit of each move. */
  final double[] cost;

  private final double[] weight;

  /**
   * Each feature's variance in the previous window. A short window alone would underestimate it.
   */
  private final double[] earlierVariances;

  // Totals for the current window.
  private final double[][] squaredJumps;
  private final double[][] changes;
  private final double[] work;
  private final int[] units;
  private final int[] runs;
  private final RunningMoments moments;

  SquaredJumps(int moves, int features) {
    distance = new double[moves][features];
    cost = new double[moves];
    earlierVariances = new double[features];
    weight = new double[moves];
    squaredJumps = new double[moves][features];
    changes = new double[moves][features];
    work = new double[moves];
    units = new int[moves];
    runs = new int[moves];
    moments = new RunningMoments(features);
  }

  /**
   * Records a run of {@code made} units of {@code move}, given the features before and after it and
   * the work {@code spent}. The units are measured together, since one may only retrace the jump of
   * another.
   */
  void add(int move, int made, double[] before, double[] after, double spent) {
    units[move] += made;
    runs[move]++;
    work[move] += spent;
    moments.add(after);
    double[] jumps = squaredJumps[move];
    for (int f = 0; f < after.length; f++) {
      jumps[f] += (after[f] - before[f]) * (after[f] - before[f]);
      // A whole number may keep its value even in an independent draw, so it never counts as having
      // stayed put.
      changes[move][f] += after[f] == before[f] && after[f] != (long) after[f] ? 0 : 1;
    }
  }

  boolean isKnown(int move) {
    return weight[move] > 0;
  }

  /** Merges the current window into the estimates, and starts another. */
  void endWindow() {
    for (int t = 0; t < units.length; t++) {
      if (runs[t] >= Tuning.LEAST_RUNS) {
        weight[t] = Tuning.JUMP_MEMORY * weight[t] + runs[t];
        double share = runs[t] / weight[t];
        // Even a proposal that falls outside the support takes some time.
        cost[t] += share * (Math.max(0.2, work[t] / units[t]) - cost[t]);
        for (int f = 0; f < moments.size(); f++) {
          // This estimates 1 − ρ. It is capped at the fraction of runs that changed the feature,
          // because a few long jumps do not make up for the times that it stayed put.
          double variance = Math.max(moments.variance(f), earlierVariances[f]);
          double loss = Math.min(squaredJumps[t][f] / (2 * variance), changes[t][f]) / runs[t];
          double ofRun = loss > 0 ? -Math.log(1 - Math.min(loss, MOST_LOSS_OF_CORRELATION)) : 0;
          distance[t][f] += share * (ofRun * runs[t] / units[t] - distance[t][f]);
        }
      }
      Arrays.fill(squaredJumps[t], 0);
      Arrays.fill(changes[t], 0);
    }

    Arrays.fill(work, 0);
    Arrays.fill(units, 0);
    Arrays.fill(runs, 0);
    for (int f = 0; f < earlierVariances.length; f++) {
      earlierVariances[f] = moments.variance(f);
    }
    moments.clear();
  }

  void exchange(Archive archive) {

    Stream.of(
            distance, squaredJumps, changes, new double[][] {cost, weight, work, earlierVariances})
        .flatMap(Arrays::stream)
        .forEach(archive::exchange);
    archive.exchange(units);
    archive.exchange(runs);
    moments.exchange(archive);
  }
}
