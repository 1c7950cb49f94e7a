package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Archive;
import java.util.List;

/**
 * Whether a chain has stopped drifting: its log density and its features, in the last two windows
 * of warm-up.
 */
final class Settling {
  /**
   * The shift between the windows' means, in standard deviations within them, that counts as a
   * drift. A steady one makes it 3.4; a chain with ten independent draws in each window, under 1.5.
   */
  private static final double DRIFT = 2.5;

  /** By window, the last and the present: the count; and each number's mean and sum of squares. */
  private final int[] counts = new int[2];

  private final double[][] means;
  private final double[][] squares;

  Settling(int size) {
    means = new double[2][size];
    squares = new double[2][size];
  }

  void observe(double[] numbers) {
    counts[1]++;
    for (int k = 0; k < numbers.length; k++) {
      double deviation = numbers[k] - means[1][k];
      means[1][k] += deviation / counts[1];
      squares[1][k] += deviation * (numbers[k] - means[1][k]);
    }
  }

  void endWindow() {
    counts[0] = counts[1];
    counts[1] = 0;
    for (double[][] sums : List.of(means, squares)) {
      sums[0] = sums[1];
      sums[1] = new double[sums[0].length];
    }
  }

  boolean isSettled() {
    for (int k = 0; k < means[0].length; k++) {
      double variance = (squares[0][k] / counts[0] + squares[1][k] / counts[1]) / 2;
      if (Math.abs(means[1][k] - means[0][k]) > DRIFT * Math.sqrt(variance)) {
        return false;
      }
    }
    return true;
  }

  void exchange(Archive archive) {
    archive.exchange(counts);
    List.of(means[0], means[1], squares[0], squares[1]).forEach(archive::exchange);
  }
}
