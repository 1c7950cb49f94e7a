package dev.maxdens.core.tempering;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The log of the ratio of a ladder's last total to its first, as a sum over neighbours. Each step
 * is taken from both sides to a stone halfway, where the weights have a finite variance whatever
 * the target. The error is by batch means of all steps together, as swaps correlate them. Not API.
 */
public final class SteppingStones {
  private static final int MOST_BATCHES = 64;

  /** By side of each gap, and then by batch: the sum of the weights, over exp(shift). */
  private final double[][] sums;

  private final double[] shifts;
  private long batchLength = 2;
  private long count;

  /** Starts empty, for a ladder of {@code rungs}. */
  public SteppingStones(int rungs) {
    sums = new double[2 * (rungs - 1)][MOST_BATCHES];
    shifts = new double[sums.length];
    Arrays.fill(shifts, -Double.MAX_VALUE);
  }

  /**
   * Takes the log likelihood at each rung after a step, for the even gaps and the odd in turn. The
   * first rung's weight is {@code firstWeight} of the power; see {@code Bridge.logWeight}.
   */
  public void add(double[] powers, double[] logLikelihoods, DoubleUnaryOperator firstWeight) {
    if (count == MOST_BATCHES * batchLength) {
      batchLength *= 2;
      for (double[] batches : sums) {
        Arrays.setAll(batches, b -> 2 * b < MOST_BATCHES ? batches[2 * b] + batches[2 * b + 1] : 0);
      }
    }
    int batch = (int) (count / batchLength);
    for (int k = (int) (count++ % 2); k < powers.length - 1; k += 2) {
      double half = (powers[k + 1] - powers[k]) / 2;
      add(2 * k, batch, k == 0 ? firstWeight.applyAsDouble(half) : half * logLikelihoods[k]);
      add(2 * k + 1, batch, -half * logLikelihoods[k + 1]);
    }
  }

  private void add(int side, int batch, double logWeight) {
    if (logWeight > shifts[side]) {
      double factor = Math.exp(shifts[side] - logWeight);
      Arrays.setAll(sums[side], b -> sums[side][b] * factor);
      shifts[side] = logWeight;
    }
    sums[side][batch] += Math.exp(logWeight - shifts[side]);
  }

  /** Returns the estimate; NaN before the second step. */
  public double logRatio() {
    double sum = 0;
    for (int side = 0; side < sums.length; side++) {
      sum += sign(side) * (shifts[side] + Math.log(Vectors.sum(sums[side])));
    }
    return sum;
  }

  /** Returns the variance of the estimate, by the delta method. */
  public double variance() {
    double[] deviations = new double[MOST_BATCHES];
    for (int side = 0; side < sums.length; side++) {
      Vectors.add(deviations, sign(side) / Vectors.sum(sums[side]), sums[side]);
    }
    // Neighbouring batches may still be correlated, so their products count too, if they add.
    double neighbours = Vectors.dot(Arrays.copyOfRange(deviations, 1, MOST_BATCHES), deviations);
    return Vectors.dot(deviations, deviations) + 2 * Math.max(0, neighbours);
  }

  private static int sign(int side) {
    return side % 2 == 0 ? 1 : -1;
  }

  /** Saves or restores the sums. */
  public void exchange(Archive archive) {
    Arrays.stream(sums).forEach(archive::exchange);
    archive.exchange(shifts);
    batchLength = archive.exchange(batchLength);
    count = archive.exchange(count);
  }
}
