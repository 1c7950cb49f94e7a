package dev.maxdens.benchmarks;

import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.Scale;
import dev.maxdens.targets.BetaMixture;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The cost of one Metropolis–Hastings step on target A, recording included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(2)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class StepBenchmark {
  private static final int STEPS = 100_000;

  private final Sampler maxDensity = sampler(Proposals.maxDensity(Scale.variance(0.1)));
  private final Sampler mean = sampler(Proposals.mean(Scale.concentration(5)));

  private static Sampler sampler(Kernel<Probability> kernel) {
    return Sampler.of(BetaMixture.A, kernel, Probability.of(0.25)).chains(1).warmUp(0).draws(STEPS);
  }

  @Benchmark
  @OperationsPerInvocation(STEPS)
  public Run maxDensityVariance() {
    return maxDensity.run();
  }

  @Benchmark
  @OperationsPerInvocation(STEPS)
  public Run meanConcentration() {
    return mean.run();
  }
}
