package dev.maxdens.cli;

import dev.maxdens.core.support.Folders;
import dev.maxdens.experiments.BenchmarkResult;
import dev.maxdens.experiments.MhBenchmark;
import dev.maxdens.experiments.PaperTarget;
import dev.maxdens.experiments.Strategy;
import dev.maxdens.plots.figure.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code maxdens benchmark}. */
@Command(
    name = "benchmark",
    description = "Run the paper's Metropolis-Hastings benchmark, and plot ACF and KS distance.")
final class BenchmarkCommand extends BaseCommand {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the CSV files and plots.")
  Path out = Path.of("results", "benchmark");

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "NAME",
      defaultValue = "paper",
      description =
          "paper (its I-IV), all, auto, logit-walk, or {max-density, mean, median}-{variance, concentration, adaptive}.")
  List<String> methods = List.of();

  @Option(
      names = "--targets",
      split = ",",
      paramLabel = "TARGET",
      defaultValue = "A,B,C,D",
      description = "The paper's targets.")
  List<PaperTarget> targets = List.of();

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Chains for each target and method.")
  int replicates = 100;

  @Option(names = "--draws", paramLabel = "N", description = "Draws in each chain.")
  int draws = 10_000;

  @Option(
      names = "--burn-in",
      paramLabel = "N",
      description = "Steps discarded first, in which auto and logit-walk tune themselves.")
  int burnIn = 100;

  @Option(
      names = "--variance",
      paramLabel = "V",
      description = "The proposals' variance, or for adaptive ones its limit.")
  double variance = 0.1;

  @Option(
      names = "--concentration",
      paramLabel = "A",
      description = "The proposals' concentration.")
  double concentration = 5;

  @Mixin SeedOption seed = new SeedOption();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  void run() throws IOException {
    List<Strategy> strategies = Strategy.named(methods, variance, concentration);
    MhBenchmark benchmark =
        new MhBenchmark(
            targets.stream().distinct().toList(),
            strategies,
            replicates,
            draws,
            burnIn,
            seed.value);
    int chains = benchmark.plan(threads.count());
    Figure.requireFont();
    Folders.writable(out);
    BenchmarkResult result;
    try (ProgressLine progress = progress("benchmark", chains)) {
      result = benchmark.run(threads.count(), progress::step);
    }
    print(result.summary(), 3);
    result.write(out);
    List<String> names = strategies.stream().map(Strategy::name).toList();
    if (names.contains(Strategy.INVALID)) {
      warn(
          Strategy.INVALID
              + " (the paper's method III) is invalid by design: it never reaches states near 0 or 1, so it samples the wrong distribution, however good its ACF and ESS look.");
    }
    if (names.contains("auto") && burnIn < 1000) {
      note("auto tunes itself during burn-in, and does better with --burn-in 1000.");
    }
    note("Wrote summary.csv, acf.csv, ks.csv, acf.png and ks.png to " + out + ".");
  }
}
