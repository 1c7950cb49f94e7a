package dev.maxdens.core.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on a few threads, and stops at the first failure. Not API. */
public final class Workers {
  private final Executor executor;
  private final int threads;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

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
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          try {
            for (int i = next.getAndIncrement();
                i < count && !failed();
                i = next.getAndIncrement()) {
              task.accept(i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<CompletableFuture<Void>> running = new ArrayList<>();
    try {
      while (running.size() < Math.min(threads, count)) {
        running.add(CompletableFuture.runAsync(worker, executor));
      }
    } catch (RejectedExecutionException e) {
      failure.compareAndSet(null, e);
    }
    running.forEach(CompletableFuture::join);
    Throwable first = failure.get();
    if (first instanceof Error error) {
      throw error;
    } else if (first instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Returns the results of tasks 0 to count − 1, in order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    forEach(count, i -> results.set(i, task.apply(i)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }
}
