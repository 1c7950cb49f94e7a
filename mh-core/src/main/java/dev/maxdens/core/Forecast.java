package dev.maxdens.core;

import dev.maxdens.core.support.Text;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tells a listener, once and early, that a run will take longer than it is meant to. */
final class Forecast {
  /** No forecast is made sooner than this, unless the limit is shorter. */
  private static final double LEAST_SECONDS = 2;

  /**
   * By then warm-up has tried its costly moves, which would make a forecast several times too long.
   */
  private static final int TRIAL_STEPS = 200;

  /** A run whose steps have taken this long gets its forecast anyway, as it may last for hours. */
  private static final double PATIENCE_SECONDS = 30;

  private final double limit;
  private final Consumer<String> listener;
  private final Pace pace;
  private boolean told;

  Forecast(Duration limit, Consumer<String> listener, Pace pace) {
    this.limit = limit.getSeconds() + limit.getNano() / 1e9;
    this.listener = listener;
    this.pace = pace;
  }

  /** Takes the progress after a round, and what the chain's move can say of its own slowness. */
  void observe(Progress progress, Supplier<String> advice) {
    long left = progress.plannedSteps() - progress.steps();
    boolean known =
        pace.steps() >= Math.min(TRIAL_STEPS, left) || pace.seconds() >= PATIENCE_SECONDS;
    if (told || !known || pace.elapsed() < Math.min(LEAST_SECONDS, limit)) {
      return;
    }
    double total = pace.elapsed() + pace.forecast(left);
    told = total > limit;
    if (told) {
      listener.accept(
          ("This run will take about " + describe(total) + ". " + advice.get()).strip());
    }
  }

  private static String describe(double seconds) {
    if (seconds < 120) {
      return Text.number(seconds, 2) + " seconds";
    }
    return seconds < 7200
        ? Text.number(seconds / 60, 2) + " minutes"
        : Text.number(seconds / 3600, 2) + " hours";
  }
}
