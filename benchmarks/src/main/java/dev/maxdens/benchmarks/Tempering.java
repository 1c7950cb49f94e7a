package dev.maxdens.benchmarks;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Target;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.models.Families;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.SimplexMoves;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Tempering on targets of two distant modes: whether it finds their weights, and what it costs. */
public final class Tempering {
  private static final int SEEDS = 20;
  private static final int STEPS = 50_000;

  private Tempering() {}

  /** Prints a row for each target, and fails if a seed does. */
  public static void main(String[] arguments) {
    System.out.println("target,failed_seeds,most_draws,largest_error,mean_rungs,cost_over_rungs");
    Dirichlet first = Dirichlet.of(200, 50, 1, 1, 0.1, 0.1);
    Dirichlet second = Dirichlet.of(0.1, 0.1, 1, 1, 200, 50);
    double[] means = new double[6];
    Arrays.setAll(means, i -> 0.3 * first.mean().value(i) + 0.7 * second.mean().value(i));
    boolean holds =
        report(
            "Dirichlets",
            first,
            second,
            Dirichlet.symmetric(6, 0.5),
            SimplexMoves.auto(),
            Simplex.uniform(6),
            means);
    holds &=
        report(
            "Betas",
            Beta.of(1000, 999_000),
            Beta.of(90_000, 10_000),
            Beta.of(0.5, 0.5),
            Proposals.auto(),
            Probability.of(0.5),
            0.3 * 0.001 + 0.7 * 0.9);
    System.exit(holds ? 0 : 1);
  }

  private static <S> boolean report(
      String name,
      Distribution<S> first,
      Distribution<S> second,
      Distribution<S> reference,
      Kernel<S> kernel,
      S start,
      double... means) {
    Probability weight = Probability.of(0.3);
    Target<S> target = x -> Families.logMix(weight, first.logDensity(x), second.logDensity(x));
    int failed = 0;
    int mostDraws = 0;
    double largest = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      Run run =
          Sampler.of(target, kernel, start)
              .dispersedStarts()
              .tempered()
              .seed(seed)
              .until(Summary.reaches(400), 50_000)
              .run();
      List<VariableSummary> found = Summary.of(run.draws()).variables();
      double error =
          IntStream.range(0, means.length)
              .mapToDouble(i -> Math.abs(found.get(i).mean() - means[i]) / found.get(i).mcseMean())
              .max()
              .orElseThrow();
      failed += run.outcome() == Run.Outcome.COMPLETED && error < 4 ? 0 : 1;
      mostDraws = Math.max(mostDraws, run.draws().length());
      largest = Math.max(largest, error);
    }
    double[] ratios = new double[7];
    double rungs = 0;
    for (int turn = 0; turn < ratios.length; turn++) {
      long begin = System.nanoTime();
      Run ladder =
          Sampler.of(target, kernel, start)
              .tempered()
              .chains(1)
              .draws(STEPS / 100)
              .thin(100)
              .seed(turn)
              .run();
      double each = (double) (System.nanoTime() - begin) / ladder.evaluations();
      int count =
          Integer.parseInt(ladder.toString().replaceAll("(?s).*swap rate\\s+1\\s+(\\d+).*", "$1"));
      rungs += (double) count / ratios.length;
      ratios[turn] = each / alone(target, reference, kernel, start, count);
    }
    Arrays.sort(ratios);
    System.out.printf(
        Locale.ROOT,
        "%s,%d,%d,%.2f,%.1f,%.2f%n",
        name,
        failed,
        mostDraws,
        largest,
        rungs,
        ratios[3]);
    return failed == 0;
  }

  /** Returns the time for each evaluation of plain chains on as many tempered targets. */
  private static <S> double alone(
      Target<S> target, Distribution<S> reference, Kernel<S> kernel, S start, int rungs) {
    long begin = System.nanoTime();
    long evaluations = 0;
    for (int k = 1; k < rungs; k++) {
      double power = Math.pow(1e-4, (rungs - 1.0 - k) / rungs);
      Target<S> tempered =
          x -> (1 - power) * reference.logDensity(x) + power * target.logDensity(x);
      evaluations +=
          Sampler.of(tempered, kernel, start)
              .chains(1)
              .draws(STEPS / 100)
              .thin(100)
              .run()
              .evaluations();
    }
    return (double) (System.nanoTime() - begin) / evaluations;
  }
}
