package dev.maxdens.models.runs;

import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A run is cancelled within a step, or within its set-up. From some call on, each observation takes
 * at least a millisecond, so the number of calls that follow bounds the time from above, on any
 * machine, without a timer.
 */
class LongStepsTest {
  private static final int SIZE = 3000;

  /** Each thread makes at most 250 in its time of grace, and 512 between two polls. */
  private static final int MOST_SLOW_CALLS = 2 * (250 + 2 * 512);

  private final AtomicLong calls = new AtomicLong();
  private final AtomicBoolean slow = new AtomicBoolean();
  private final AtomicLong slowCalls = new AtomicLong();
  private Runnable onSlow = () -> {};

  private Sampler slowFrom(long call) {
    Model model = new Model();
    var mu = model.each("mu", 2, normal(0, 1));
    model.observe(
        "y",
        new double[SIZE],
        (i, v) -> {
          if (calls.incrementAndGet() == call) {
            slow.set(true);
            onSlow.run();
          }
          if (slow.get()) {
            slowCalls.incrementAndGet();
            for (long end = System.nanoTime() + 1_000_000; System.nanoTime() < end; ) {
              Thread.onSpinWait();
            }
          }
          return normal(v.get(mu, 0) + i % 2 * v.get(mu, 1), 1);
        });
    return model.sampler().chains(2).warmUp(20).draws(300);
  }

  @ParameterizedTest
  @CsvSource({
    "10, 1, false",
    "10, 1, true",
    "100000, 1, false",
    "100000, 2, false",
    "100000, 2, true"
  })
  void aRunEndsInItsSetUpOrItsFirstStep(long call, int threads, boolean interrupt) {
    if (interrupt) {
      onSlow = Thread.currentThread()::interrupt;
    }
    Run run = slowFrom(call).threads(threads).cancelWhen(() -> !interrupt && slow.get()).run();
    assertThat(Thread.interrupted()).isEqualTo(interrupt);
    assertThat(run.outcome()).isEqualTo(Run.Outcome.CANCELLED);
    assertThat(slowCalls.get()).isBetween(1L, (long) MOST_SLOW_CALLS);
    assertThat(run.toString()).contains("cancelled");
    assertThat(Summary.of(run.draws()).variables()).hasSize(2);
  }

  @Test
  void itsDrawsAndItsCheckpointStaySound(@TempDir Path folder) throws IOException {
    double[][] whole = slowFrom(-1).run().draws().values("mu[1]");
    long middle = calls.getAndSet(0) / 2;
    Sampler sampler = slowFrom(middle).checkpoint(folder.resolve("run"), Duration.ZERO);
    double[][] some = sampler.cancelWhen(slow::get).run().draws().values("mu[1]");
    assertThat(some[1].length).isLessThan(whole[1].length);
    assertThat(some[1]).isEqualTo(Arrays.copyOf(whole[1], some[1].length));
    slow.set(false);
    assertThat(sampler.run().draws().values("mu[1]")).isDeepEqualTo(whole);

    calls.set(0);
    int[] streamed = new int[2];
    slowFrom(middle).cancelWhen(slow::get).stream((chain, iteration, row) -> streamed[chain]++);
    assertThat(streamed[0]).isEqualTo(streamed[1]).isLessThan(whole[1].length);
  }

  @Test
  void aConditionThatThrowsIsNotBlamedOnTheModel() {
    Sampler sampler =
        slowFrom(10)
            .threads(1)
            .cancelWhen(
                () -> {
                  if (slow.get()) {
                    throw new IllegalStateException("the queue is closed");
                  }
                  return false;
                });
    assertThatThrownBy(sampler::run).hasMessage("the queue is closed");
  }
}
