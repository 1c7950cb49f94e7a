package dev.maxdens.core;

import dev.maxdens.core.support.Text;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Tells a listener, once and early, that a run will take longer than it is meant to. */
final class Forecast {
  /** By then the JIT has done most of its work. */
  private static final double SETTLING_SECONDS = 2;

  private final double limit;
  private final Consumer<String> listener;
  private final LongSupplier nanoTime;
  private final long start;
  private long markTime;
  private long markSteps = -1;
  private boolean told;

  Forecast(Duration limit, Consumer<String> listener, LongSupplier nanoTime) {
    this.limit = limit.getSeconds() + limit.getNano() / 1e9;
    this.listener = listener;
    this.nanoTime = nanoTime;
    this.start = nanoTime.getAsLong();
  }

  /** Takes the progress after a round. The pace is that of the latest second or so. */
  void observe(Progress progress, Supplier<Map<String, Long>> nanosByBlock) {
    long now = nanoTime.getAsLong();
    double stretch = (now - markTime) / 1e9;
    if (told || (markSteps >= 0 && stretch < Math.min(SETTLING_SECONDS, limit) / 2)) {
      return;
    }
    double elapsed = (now - start) / 1e9;
    if (markSteps >= 0
        && elapsed >= Math.min(SETTLING_SECONDS, limit)
        && progress.steps() > markSteps) {
      double total =
          elapsed
              + stretch
                  * (progress.plannedSteps() - progress.steps())
                  / (progress.steps() - markSteps);
      told = total > limit;
      if (told) {
        listener.accept(
            "This run will take about " + describe(total) + "." + culprit(nanosByBlock.get()));
      }
    }
    markTime = now;
    markSteps = progress.steps();
  }

  private static String describe(double seconds) {
    if (seconds < 120) {
      return Text.number(seconds, 2) + " seconds";
    }
    return seconds < 7200
        ? Text.number(seconds / 60, 2) + " minutes"
        : Text.number(seconds / 3600, 2) + " hours";
  }

  private static String culprit(Map<String, Long> nanos) {
    double total = 1.0 + nanos.values().stream().mapToLong(n -> n).sum();
    return nanos.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(
            block ->
                " The block "
                    + block.getKey()
                    + " takes "
                    + Math.round(100 * block.getValue() / total)
                    + "% of a sweep. Let each term read as little of it as it can: single elements, not the whole.")
        .orElse("");
  }
}
