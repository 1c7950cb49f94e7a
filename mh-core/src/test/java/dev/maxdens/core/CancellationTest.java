package dev.maxdens.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs on a program's own executor. The time limit only keeps a deadlock from hanging the build.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CancellationTest {
  private static Sampler sampler() {
    ProposalFactory<Probability> wide = x -> Beta.of(1, 1);
    return Sampler.of(Beta.of(2, 9)::logDensity, wide, Probability.of(0.25));
  }

  private static double[][] draws(Run run) {
    return run.draws().stored("theta");
  }

  private static Sampler endless(CountDownLatch started) {
    return sampler().thin(Integer.MAX_VALUE).onProgress(progress -> started.countDown());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunMayStartFromATaskOfItsOwnExecutor(boolean queues)
      throws ExecutionException, InterruptedException {
    ExecutorService pool =
        queues
            ? Executors.newSingleThreadExecutor()
            : new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new SynchronousQueue<>());
    Future<Run> run = pool.submit(() -> sampler().executor(pool).run());
    assertThat(draws(run.get())).isDeepEqualTo(draws(sampler().run()));
    pool.shutdown();
  }

  @Test
  void anOrderlyShutdownLetsItFinish() throws ExecutionException, InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    Future<Run> first = pool.submit(() -> sampler().executor(pool).run());
    Future<Run> second = pool.submit(() -> sampler().executor(pool).run());
    pool.shutdown();
    assertThat(draws(first.get())).isDeepEqualTo(draws(second.get()));
  }

  @Test
  void shutdownNowCancelsIt() throws ExecutionException, InterruptedException {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    CountDownLatch started = new CountDownLatch(1);
    Future<Run> run = pool.submit(() -> endless(started).executor(pool).run());
    started.await();
    pool.shutdownNow();
    assertThat(run.get().outcome()).isEqualTo(Run.Outcome.CANCELLED);
  }

  @Test
  void soDoesAShutdownWhileNoneOfItsTasksIsRunning() {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    Run run =
        sampler()
            .thin(Integer.MAX_VALUE)
            .executor(pool)
            .onProgress(progress -> pool.shutdownNow())
            .run();
    assertThat(run.outcome()).isEqualTo(Run.Outcome.CANCELLED);
  }

  @Test
  void anExecutorThatHasEndedIsRefused() {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    pool.shutdown();
    assertThatThrownBy(sampler().executor(pool)::run)
        .isInstanceOf(RejectedExecutionException.class);
  }

  @Test
  void anInterruptCancelsItAndStaysSet() {
    Thread caller = Thread.currentThread();
    Run run = sampler().thin(Integer.MAX_VALUE).onProgress(progress -> caller.interrupt()).run();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(run.outcome()).isEqualTo(Run.Outcome.CANCELLED);
  }
}
