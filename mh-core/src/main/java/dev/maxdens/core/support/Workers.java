package dev.maxdens.core.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on a few threads, and stops at the first failure. Not API.
 *
 * <p>If the executor gives it no thread, the caller does the tasks itself. The caller may be the
 * very thread that the executor is waiting for.
 */
public final class Workers {
  /** An executor that has a free thread starts it well within this time. */
  private static final long PATIENCE_NANOS = 100_000_000;

  private final Executor executor;
  private final int threads;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  // The tasks in progress. These fields are guarded by this object's lock.
  private IntConsumer task = i -> {};
  private @Nullable Cancellation cancellation;
  private int count;
  private int next;
  private int running;

  /** The workers that the executor has yet to start. One that starts late joins the next tasks. */
  private int queued;

  private boolean starved;

  /** Uses at most {@code threads} of {@code executor}'s threads at a time. */
  public Workers(Executor executor, int threads) {
    this.executor = executor;
    this.threads = Require.atLeast("threads", threads, 1);
  }

  /** Uses threads of its own, or the calling thread when one is enough. */
  public static Workers of(int threads) {
    return new Workers(
        threads == 1 ? Runnable::run : task -> new Thread(task, "maxdens").start(), threads);
  }

  /** Whether a task has failed, so that long tasks can give up early. */
  public boolean failed() {
    return failure.get() != null;
  }

  /** Runs tasks 0 to count − 1, waits until none is running, and rethrows the first failure. */
  public void forEach(int count, IntConsumer task) {
    for (int wanted = begin(count, task); wanted > 0; wanted--) {
      submit();
    }
    while (!awaitEnd()) {
      work();
    }
    Throwable first = failure.get();
    if (first instanceof Error error) {
      throw error;
    } else if (first instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Returns the number of workers to ask for. */
  private synchronized int begin(int tasks, IntConsumer each) {
    task = each;
    cancellation = Cancellation.current();
    count = tasks;
    next = 0;
    starved &= queued > 0;
    int wanted = Math.max(0, Math.min(threads, tasks) - queued);
    queued += wanted;
    return wanted;
  }

  private void submit() {
    try {
      executor.execute(
          () -> {
            leaveQueue(false);
            work();
          });
    } catch (RejectedExecutionException e) {
      leaveQueue(true);
    }
  }

  private synchronized void leaveQueue(boolean rejected) {
    queued--;
    starved |= rejected;
    notifyAll();
  }

  private void work() {
    for (Runnable one = take(); one != null; one = take()) {
      try {
        one.run();
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      } finally {
        finishOne();
      }
    }
  }

  private synchronized @Nullable Runnable take() {
    if (!hasMore()) {
      return null;
    }
    running++;
    int number = next++;
    IntConsumer each = task;
    Cancellation ofCaller = cancellation;
    return () -> {
      Cancellation.Scope scope = Cancellation.enter(ofCaller);
      try (scope) {
        each.accept(number);
        Cancellation.check();
      }
    };
  }

  private boolean hasMore() {
    return next < count && !failed();
  }

  private synchronized void finishOne() {
    running--;
    notifyAll();
  }

  /** Returns true when the tasks have ended, or false when the caller should do them itself. */
  private synchronized boolean awaitEnd() {
    boolean interrupted = false;
    long busyAt = System.nanoTime();
    while (starved ? running > 0 && !hasMore() : running > 0 || hasMore() || queued > 0) {
      try {
        wait(Cancellation.INTERVAL.toMillis());
      } catch (InterruptedException e) {
        interrupted = true;
      }
      long now = System.nanoTime();
      busyAt = running > 0 ? now : busyAt;
      starved |= now - busyAt > PATIENCE_NANOS;
      if (cancellation != null && interrupted) {
        cancellation.request();
      } else if (cancellation != null) {
        cancellation.update(now);
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return !hasMore();
  }

  /** Returns the results of tasks 0 to count − 1, in order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    forEach(count, i -> results.set(i, task.apply(i)));
    List<T> inOrder = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      inOrder.add(results.get(i));
    }
    return Collections.unmodifiableList(inOrder);
  }
}
