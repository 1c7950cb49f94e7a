package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.RunningMoments;

/**
 * Whether a chain has stopped drifting: its log density and its features, in the last two windows
 * of warm-up.
 */
final class DriftCheck {
  /**
   * The shift between the windows' means, in standard deviations within them, that counts as a
   * drift. A steady one makes it 3.4; a chain with ten independent draws in each window, under 1.5.
   */
  private static final double DRIFT = 2.5;

  private RunningMoments last;
  private RunningMoments present;

  DriftCheck(int size) {
    last = new RunningMoments(size);
    present = new RunningMoments(size);
  }

  void observe(double[] numbers) {
    present.add(numbers);
  }

  void endWindow() {
    last = present;
    present = new RunningMoments(last.size());
  }

  boolean isSettled() {
    for (int k = 0; k < last.size(); k++) {
      double variance = (last.variance(k) + present.variance(k)) / 2;
      if (Math.abs(present.mean(k) - last.mean(k)) > DRIFT * Math.sqrt(variance)) {
        return false;
      }
    }
    return true;
  }

  void exchange(Archive archive) {
    last.exchange(archive);
    present.exchange(archive);
  }
}
