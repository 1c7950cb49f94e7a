package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.RunningMoments;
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

  /**
   * The factor by which the weight of earlier windows is discounted at each update of the
   * estimates.
   */
  private static final double MEMORY = 0.25;

  /** The number of runs of a move that a window needs before it is used to estimate anything. */
  private static final int LEAST_TURNS = 3;

  /**
   * The jump distance of one unit, by move and feature, estimated from the completed windows. It is
   * {@link #suggested} multiplied by {@link #trust}.
   */
  final double[][] distance;

  /** The jump distance of one unit that the individual jumps imply, by move and feature. */
  private final double[][] suggested;

  /** The fraction of {@link #suggested} that the chain's observed autocorrelation has confirmed. */
  private final double[][] trust;

  private final Autocorrelations realised;
  private int steps;

  /** The work of one unit of each move. */
  final double[] cost;

  private final double[] weight;

  // Totals for the current window.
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
   * Records a run of {@code made} units of {@code move}, given the features before and after it and
   * the work {@code spent}. The units are measured together, since one may only retrace the jump of
   * another.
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

  /** Records the features at the end of a complete step. */
  void endStep(double[] features) {
    steps++;
    realised.add(features);
  }

  /**
   * Returns the cost of one unit in the current window, or NaN until there have been enough runs to
   * estimate it.
   */
  double costSoFar(int move) {
    return turns[move] < LEAST_TURNS ? Double.NaN : work[move] / units[move];
  }

  boolean isKnown(int move) {
    return weight[move] > 0;
  }

  /**
   * Merges the current window into the estimates, and starts a window of about {@code nextSteps}
   * steps.
   */
  void endWindow(double nextSteps) {
    for (int t = 0; t < units.length; t++) {
      if (turns[t] >= LEAST_TURNS) {
        weight[t] = MEMORY * weight[t] + turns[t];
        double share = turns[t] / weight[t];
        // Even a proposal that falls outside the support takes some time.
        cost[t] += share * (Math.max(0.2, work[t] / units[t]) - cost[t]);
        for (int f = 0; f < moments.size(); f++) {
          // This estimates 1 − ρ. It is capped at the fraction of runs that changed the feature,
          // because a few long jumps do not make up for the times that it stayed put.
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
   * Corrects the jump distances by the autocorrelation that the chain actually showed. Distances do
   * not always add up: a move may retrace its own jumps, or stick for long periods. So if a feature
   * mixed more slowly than predicted, each move's {@link #trust} is reduced according to its share
   * of the prediction. Half of the reduction, on the log scale, is restored in the next window,
   * whose fitted proposals may be better.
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
