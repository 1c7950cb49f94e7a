package dev.maxdens.core;

import dev.maxdens.core.support.Cancellation;
import dev.maxdens.core.support.Workers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The options of a {@link Sampler}, with their defaults. */
final class Settings {
  String name = "theta";
  int chains = 4;
  int warmUp = 1000;

  /**
   * Whether a chain may warm up for less or for longer than that, as it may unless the user set the
   * length.
   */
  boolean flexible = true;

  int draws = 1000;
  boolean drawsWereSet;
  int thin = 1;
  long seed = 1;
  String stream = "";
  boolean dispersed;
  boolean tempered;
  int threads = Runtime.getRuntime().availableProcessors();
  @Nullable Executor executor;
  @Nullable StoppingRule rule;
  int budget;
  @Nullable Duration timeLimit;
  @Nullable Draws earlier;
  @Nullable Path checkpoint;
  Duration checkpointInterval = Duration.ZERO;
  Consumer<Progress> listener = progress -> {};
  Duration slowLimit = Duration.ZERO;
  @Nullable Consumer<String> slowListener;
  BooleanSupplier cancelled = () -> false;

  /** Returns the most draws that a chain may come to hold. */
  int mostDraws() {
    return fillsTime() ? 2 * draws : rule == null ? draws : budget;
  }

  /**
   * Whether the run is to go on until its time is up, thinning its draws so as to keep them few.
   */
  boolean fillsTime() {
    return timeLimit != null && rule == null && !drawsWereSet;
  }

  /**
   * Returns what cancels a run: the user's condition, the end of the user's executor, or the {@code
   * deadline}.
   */
  Cancellation cancellation(@Nullable Deadline deadline) {
    if (executor instanceof ExecutorService service && service.isTerminated()) {
      throw new RejectedExecutionException("the executor of this run has been shut down");
    }
    return new Cancellation(
        () ->
            cancelled.getAsBoolean()
                || (executor instanceof ExecutorService service && service.isTerminated())
                || (deadline != null && deadline.hasPassed()),
        () -> deadline != null && deadline.isPressing());
  }

  Workers workers() {
    return executor == null ? Workers.of(Math.min(threads, chains)) : new Workers(executor, chains);
  }
}
