package dev.maxdens.experiments;

import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.support.Text;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.Scale;
import java.io.IOException;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** The pilot runs behind the paper's choices of α for method II and v for method I. */
final class TuningStudy implements Study {
  private static final double[] CONCENTRATIONS = {0.5, 1, 2, 5, 10, 50};
  private static final double[] VARIANCES = {0.001, 0.01, 0.05, 0.1, 0.15, 0.2};

  private static MhBenchmark concentrations(long seed) {
    return sweep("α", CONCENTRATIONS, alpha -> Proposals.mean(Scale.concentration(alpha)), seed);
  }

  private static MhBenchmark variances(long seed) {
    return sweep("v", VARIANCES, v -> Proposals.maxDensity(Scale.variance(v)), seed);
  }

  private static MhBenchmark sweep(
      String symbol, double[] values, DoubleFunction<Kernel<Probability>> kernel, long seed) {
    return MhBenchmark.ofPaperSize(
        IntStream.range(0, values.length)
            .mapToObj(
                i ->
                    new Strategy(
                        kernel.apply(values[i]).toString(),
                        symbol + " = " + Text.number(values[i]),
                        i,
                        kernel.apply(values[i])))
            .toList(),
        seed);
  }

  @Override
  public int steps() {
    return concentrations(0).plan(1) + variances(0).plan(1);
  }

  @Override
  public void run(StudySettings settings) throws IOException {
    run(
        concentrations(settings.seed()),
        "tuning-concentration",
        "Tuning the concentration of method II (mean-concentration)",
        settings);
    run(
        variances(settings.seed()),
        "tuning-variance",
        "Tuning the variance of method I (max-density-variance)",
        settings);
  }

  private static void run(MhBenchmark sweep, String name, String title, StudySettings settings)
      throws IOException {
    sweep
        .run(settings.threads(), settings.progress())
        .writeAcf(settings.output(), name, title, sweep.strategies());
  }
}
