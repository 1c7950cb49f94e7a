package dev.maxdens.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.maxdens.core.support.ParallelRule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplerTest {
  private static final Target<Probability> TARGET = Beta.of(2, 9)::logDensity;
  private static final ProposalFactory<Probability> WALK =
      x -> Beta.of(0.5 + 5 * x.value(), 5.5 - 5 * x.value());
  private static final Probability START = Probability.of(0.25);

  private static Sampler sampler() {
    return Sampler.of(TARGET, WALK, START).warmUp(50).draws(700);
  }

  private static double[][] logits(Run run) {
    return run.draws().stored("theta");
  }

  @Test
  void aStepCallsTheFactoryOnceAndTheTargetOnce() {
    int[] calls = new int[2];
    ProposalFactory<Probability> factory =
        x -> {
          calls[0]++;
          return WALK.at(x);
        };
    Run run =
        Sampler.of(x -> TARGET.logDensity(x) + 0 * calls[1]++, factory, START)
            .chains(1)
            .warmUp(100)
            .draws(900)
            .run();
    assertThat(calls).containsExactly(1 + 1000, 1 + 1000);
    assertThat(run.evaluations()).isEqualTo(calls[1]);
    assertThat(run.toString()).contains("Evaluations, with warm-up: 1001\n");
  }

  @Test
  void drawsDependOnTheSeedAndNotOnThreads() {
    double[][] serial = logits(sampler().threads(1).run());
    assertThat(logits(sampler().threads(2).run())).isDeepEqualTo(serial);
    ExecutorService pool = Executors.newFixedThreadPool(3);
    assertThat(logits(sampler().executor(pool).run())).isDeepEqualTo(serial);
    assertThat(pool.shutdownNow()).isEmpty();
    assertThat(logits(sampler().chains(1).run())[0]).isEqualTo(serial[0]).isNotEqualTo(serial[1]);
    assertThat(logits(sampler().seed(2).run())[0]).isNotEqualTo(serial[0]);
    assertThat(logits(sampler().seed(1, "other").run())[0]).isNotEqualTo(serial[0]);
  }

  @Test
  void aKernelOfOnesOwnMustBeAProposalFactory() {
    assertThatThrownBy(Sampler.of(TARGET, new Kernel<>() {}, START)::run)
        .hasMessageContaining("must be a ProposalFactory");
  }

  @Test
  void thinningKeepsEveryNthDraw() {
    double[] all = logits(sampler().run())[0];
    assertThat(logits(sampler().thin(7).draws(100).run())[0])
        .isEqualTo(IntStream.range(0, 100).mapToDouble(i -> all[7 * i + 6]).toArray());
  }

  @Test
  void streamedDrawsAreTheKeptOnes() throws IOException {
    double[][] streamed = new double[4][700];
    Run run =
        sampler().thin(3).stream((chain, iteration, row) -> streamed[chain][iteration] = row[0]);
    assertThat(streamed).isDeepEqualTo(logits(sampler().thin(3).run()));
    assertThat(run.acceptance().get(0).proposed()).isEqualTo(4 * 3 * 700);
    assertThatThrownBy(run::draws).hasMessageContaining("streamed");
  }

  @Test
  void aRunTooLargeToKeepIsRefusedButCanBeStreamed() throws IOException {
    Sampler huge = sampler().chains(1000).draws(Integer.MAX_VALUE);
    assertThatThrownBy(huge::run).isInstanceOf(BadInputException.class).hasMessageContaining("MB");
    AtomicBoolean seen = new AtomicBoolean();
    assertThat(
            huge.cancelWhen(seen::get).stream((chain, iteration, row) -> seen.set(true)).outcome())
        .isEqualTo(Run.Outcome.CANCELLED);
  }

  @Test
  void dispersedStartsDifferAndStayInTheSupport() {
    ProposalFactory<Probability> still = x -> null;
    Run run =
        Sampler.of(x -> x.value() < 0.3 ? 0 : Double.NEGATIVE_INFINITY, still, START)
            .chains(20)
            .dispersedStarts()
            .warmUp(0)
            .draws(10)
            .run();
    assertThat(Arrays.stream(run.draws().values("theta")).map(chain -> chain[0]))
        .doesNotHaveDuplicates()
        .allMatch(x -> x < 0.3);
    assertThat(run.toString()).contains("custom", "0.000", "accepted 0% of the time");
  }

  @Test
  void cancellingKeepsTheDrawsSoFar() {
    List<Progress> reports = new ArrayList<>();
    Run run =
        sampler()
            .onProgress(reports::add)
            .cancelWhen(() -> reports.stream().anyMatch(p -> p.steps() > 100))
            .run();
    Progress last = reports.get(reports.size() - 1);
    assertThat(run.outcome()).isEqualTo(Run.Outcome.CANCELLED);
    assertThat(last.plannedSteps()).isEqualTo(750);
    assertThat(logits(run)[3])
        .isEqualTo(Arrays.copyOf(logits(sampler().run())[3], (int) last.steps() - 50));
  }

  @Test
  void aStoppingRuleExtendsTheSameChainsUpToTheBudget() {
    Run met = sampler().until(draws -> 2000.0 / draws.length(), 5000).run();
    assertThat(met.outcome()).isEqualTo(Run.Outcome.COMPLETED);
    assertThat(met.draws().length()).isBetween(2000, 2500);
    assertThat(logits(met)).isDeepEqualTo(logits(sampler().draws(met.draws().length()).run()));
    Run spent = sampler().until(draws -> Double.NaN, 900).run();
    assertThat(spent.outcome()).isEqualTo(Run.Outcome.BUDGET_SPENT);
    assertThat(spent.draws().length()).isEqualTo(900);
  }

  @Test
  void aParallelRuleWorksOnTheThreadsOfTheRun() {
    List<String> threads = new ArrayList<>();
    ParallelRule rule =
        (draws, workers) -> {
          threads.addAll(workers.map(1, task -> Thread.currentThread().getName()));
          return 0;
        };
    // This executor runs each task at once, so the test does not depend on how soon a thread
    // starts.
    Executor renaming =
        task -> {
          String own = Thread.currentThread().getName();
          Thread.currentThread().setName("the run's");
          task.run();
          Thread.currentThread().setName(own);
        };
    sampler().executor(renaming).until(rule, 5000).run();
    assertThat(threads).containsExactly("the run's");
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void anInvalidDensityIsRejectedAndReported(double invalid) {
    Run run = Sampler.of(x -> x.value() > 0.5 ? invalid : 0, WALK, START).chains(1).run();
    assertThat(Arrays.stream(run.draws().values("theta")[0]).max().orElseThrow())
        .isLessThanOrEqualTo(0.5);
    assertThat(run.warnings())
        .singleElement()
        .asString()
        .contains("Chain 1", "first " + invalid + " at 0.");
    assertThatThrownBy(() -> Sampler.of(x -> invalid, WALK, START).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at 0.25");
  }

  @Test
  void anExceptionNamesItsPlaceAndStopsTheOtherChains() {
    AtomicLong calls = new AtomicLong();
    RuntimeException cause = new ArithmeticException("boom");
    Target<Probability> failing =
        x -> {
          if (calls.incrementAndGet() == 5000) {
            throw cause;
          }
          return 0;
        };
    assertThatThrownBy(
            () -> Sampler.of(failing, WALK, START).threads(2).warmUp(Integer.MAX_VALUE).run())
        .isInstanceOf(SamplingException.class)
        .hasCauseReference(cause)
        .hasMessageMatching("chain \\d failed in iteration \\d+ .* at state [01].*boom");
    assertThat(calls.get()).isLessThan(10_000);
  }

  @Test
  void aStepperPassesOnTheCallersOwnException() {
    RuntimeException cause = new ArithmeticException();
    Target<Probability> failing =
        x -> {
          throw cause;
        };
    assertThat(catchThrowable(() -> WALK.stepper(0).step(failing, START, new SplittableRandom(1))))
        .isSameAs(cause);
  }
}
