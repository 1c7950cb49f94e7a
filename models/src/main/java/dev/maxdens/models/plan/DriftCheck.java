package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.RunningMoments;
import dev.maxdens.core.engine.Tuning;

/**
 * Checks whether a chain has stopped drifting, by comparing the means of its log likelihood and its
 * other {@link Features} in the last two windows of warm-up.
 */
final class DriftCheck implements Adaptation {

  private RunningMoments last;
  private RunningMoments present;

  DriftCheck(int size) {
    last = new RunningMoments(size);
    present = new RunningMoments(size);
  }

  void observe(double[] numbers) {
    present.add(numbers);
  }

  @Override
  public void retune(boolean lastWindow) {
    last = present;
    present = new RunningMoments(last.size());
  }

  boolean isSettled() {
    for (int k = 0; k < last.size(); k++) {
      double variance = (last.variance(k) + present.variance(k)) / 2;
      if (Math.abs(present.mean(k) - last.mean(k)) > Tuning.DRIFT * Math.sqrt(variance)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void exchange(Archive archive) {
    last.exchange(archive);
    present.exchange(archive);
  }
}
