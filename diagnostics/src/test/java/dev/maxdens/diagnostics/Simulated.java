package dev.maxdens.diagnostics;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Seeded chains with known faults, or none. */
final class Simulated {
  private Simulated() {}

  /** Four stationary autoregressions, each draw standard normal. */
  static double[][] ar1(RandomGenerator random, int length, double phi) {
    double[][] chains = new double[4][length];
    for (double[] chain : chains) {
      chain[0] = random.nextGaussian();
      for (int i = 1; i < length; i++) {
        chain[i] = phi * chain[i - 1] + Math.sqrt(1 - phi * phi) * random.nextGaussian();
      }
    }
    return chains;
  }

  static Draws draws(String name, Transform transform, double[][] stored) {
    return Draws.of(List.of(new Variable(name, transform)), new double[][][] {stored});
  }

  static Draws draws(double[][]... variables) {
    return Draws.of(
        IntStream.range(0, variables.length)
            .mapToObj(v -> new Variable("x" + v, Transform.IDENTITY))
            .toList(),
        variables);
  }

  /** Returns at how many of the seeds some variable of a run has {@code finding}. */
  static long count(Finding finding, int seeds, Function<RandomGenerator, Draws> run) {
    return IntStream.rangeClosed(1, seeds)
        .mapToObj(seed -> Summary.of(run.apply(new SplittableRandom(seed))))
        .filter(summary -> summary.variables().stream().anyMatch(v -> v.findings.contains(finding)))
        .count();
  }
}
