package dev.maxdens.benchmarks;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.PublishedAlgorithm;
import dev.maxdens.proposals.Scale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The cost of one maximum-density Dirichlet, at locations drawn from Dirichlet(1/2, …, 1/2). */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class DirichletBenchmark {
  private static final double CONCENTRATION = 100;
  private static final double COSINE_ERROR = 0.05;

  @Param({"concentration", "cosine-error"})
  public String scale = "";

  private final Simplex small = location(96);
  private final Simplex medium = location(1000);
  private final Simplex large = location(10_000);

  private static Simplex location(int size) {
    return Dirichlet.symmetric(size, 0.5).sample(Seeds.generator(1, "location", size));
  }

  private Dirichlet solve(Simplex location) {
    return Method.MAX_DENSITY.dirichlet(
        location,
        scale.equals("concentration")
            ? Scale.concentration(CONCENTRATION)
            : Scale.cosineError(COSINE_ERROR));
  }

  @Benchmark
  public Dirichlet published96() {
    return PublishedAlgorithm.solve(
        small,
        scale.equals("concentration")
            ? PublishedAlgorithm.concentration(CONCENTRATION)
            : PublishedAlgorithm.cosineError(COSINE_ERROR));
  }

  @Benchmark
  public Dirichlet solve96() {
    return solve(small);
  }

  @Benchmark
  public Dirichlet solve1000() {
    return solve(medium);
  }

  @Benchmark
  public Dirichlet solve10000() {
    return solve(large);
  }
}
