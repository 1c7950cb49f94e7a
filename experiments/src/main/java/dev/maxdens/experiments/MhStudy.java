package dev.maxdens.experiments;

import java.io.IOException;
import java.util.List;

/** The benchmark's figures: the paper's four strategies, and all nine. */
final class MhStudy implements Study {
  private static List<Strategy> nine() {
    return Strategy.named(List.of("all"), 0.1, 5).subList(0, 9);
  }

  @Override
  public int steps() {
    return MhBenchmark.ofPaperSize(nine(), 0).plan(1);
  }

  @Override
  public void run(StudySettings settings) throws IOException {
    List<Strategy> nine = nine();
    BenchmarkResult result =
        MhBenchmark.ofPaperSize(nine, settings.seed()).run(settings.threads(), settings.progress());
    settings.output().write("mh-summary", result.summary());
    result.writeAcf(settings.output(), "mh-acf", "Autocorrelation by proposal", nine.subList(0, 4));
    result.writeAcf(
        settings.output(), "mh-acf-all", "Autocorrelation of all nine strategies", nine);
    result.writeKs(settings.output(), "mh-ks", nine.subList(0, 4));
  }
}
