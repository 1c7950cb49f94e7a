package dev.maxdens.experiments;

import dev.maxdens.core.support.Text;
import dev.maxdens.formats.table.Table;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Ink;
import dev.maxdens.plots.figure.Panel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The outcome of a benchmark, as tables and plots. */
public final class BenchmarkResult {
  private static final int KS_BINS = 48;

  private final MhBenchmark benchmark;
  private final List<MhBenchmark.Replicate> replicates;

  BenchmarkResult(MhBenchmark benchmark, List<MhBenchmark.Replicate> replicates) {
    this.benchmark = benchmark;
    this.replicates = replicates;
  }

  /** Writes summary.csv, acf.csv, ks.csv, acf.png and ks.png into {@code folder}. */
  public void write(Path folder) throws IOException {
    summary().write(folder.resolve("summary.csv"));
    Output output = new Output(folder);
    writeAcf(output, "acf", "Autocorrelation by proposal", benchmark.strategies());
    writeKs(output, "ks", benchmark.strategies());
  }

  /**
   * Returns a row for each target and strategy, with means over the replicates and the median KS.
   */
  public Table summary() {
    Table table =
        Table.of(
            "target", "method", "acceptance", "acf_1", "acf_5", "acf_20", "ks_median", "ess_bulk");
    for (PaperTarget target : benchmark.targets()) {
      for (Strategy strategy : benchmark.strategies()) {
        double[] acf = acf(target, strategy);
        table.add(
            target.name(),
            strategy.name(),
            Grids.mean(each(target, strategy, r -> r.acceptance)),
            acf[1],
            acf[5],
            acf[20],
            Grids.quantile(each(target, strategy, r -> r.ks), 0.5),
            Grids.mean(each(target, strategy, r -> r.ess)));
      }
    }
    return table;
  }

  void writeAcf(Output output, String name, String title, List<Strategy> strategies)
      throws IOException {
    Table table = Table.of("target", "method", "lag", "acf");
    int columns = Math.min(2, benchmark.targets().size());
    Figure figure =
        new Figure(title, columns, columns == 1 ? 640 : 470, 290)
            .note("Mean of " + chains() + ". Lower is better.");
    Axis height = Axis.linear("autocorrelation");
    for (PaperTarget target : benchmark.targets()) {
      Panel panel = figure.panel(target.title(), Axis.linear("lag").range(0, lags()), height);
      for (Strategy strategy : strategies) {
        double[] acf = acf(target, strategy);
        IntStream.range(0, acf.length)
            .forEach(lag -> table.add(target.name(), strategy.name(), lag, acf[lag]));
        Ink ink =
            Ink.of(strategy.colour()).dashed(strategy.name().equals(Strategy.INVALID) ? 1 : 0);
        panel.line(figure.key(strategy.label(), ink), Grids.linear(0, lags(), acf.length), acf);
      }
    }
    output.write(name, table, figure);
  }

  void writeKs(Output output, String name, List<Strategy> strategies) throws IOException {
    Table table = Table.of("target", "method", "replicate", "ks");
    int columns = benchmark.targets().size();
    Figure figure =
        new Figure(
                "Kolmogorov–Smirnov distance from the target",
                columns,
                columns == 1 ? 560 : 310,
                175)
            .note(
                chains()
                    + " in each panel; the dotted line is their median. Lower is better. "
                    + String.join(
                        "; ", benchmark.targets().stream().map(PaperTarget::title).toList())
                    + ".");
    double least = Math.log(replicates.stream().mapToDouble(r -> r.ks).min().orElse(1)) - 0.1;
    Axis distance = Axis.log("KS distance").range(least, 0.1);
    for (Strategy strategy : strategies) {
      for (PaperTarget target : benchmark.targets()) {
        double[] ks = each(target, strategy, r -> r.ks);
        IntStream.range(0, ks.length)
            .forEach(r -> table.add(target.name(), strategy.name(), r + 1, ks[r]));
        figure
            .panel(target + ": " + strategy.label(), distance, Axis.linear("chains").fromZero())
            .histogram(Ink.of(strategy.colour()), Grids.logs(ks), least, 0, KS_BINS)
            .mark(Math.log(Grids.quantile(ks, 0.5)));
      }
    }
    output.write(name, table, figure);
  }

  private String chains() {
    return Text.format("%,d chains of %,d draws", benchmark.replicates(), benchmark.draws());
  }

  private int lags() {
    return replicates.get(0).autocorrelation.length - 1;
  }

  private double[] acf(PaperTarget target, Strategy strategy) {
    return IntStream.rangeClosed(0, lags())
        .mapToDouble(lag -> Grids.mean(each(target, strategy, r -> r.autocorrelation[lag])))
        .toArray();
  }

  private double[] each(
      PaperTarget target, Strategy strategy, ToDoubleFunction<MhBenchmark.Replicate> statistic) {
    int cell =
        benchmark.targets().indexOf(target) * benchmark.strategies().size()
            + benchmark.strategies().indexOf(strategy);
    return replicates
        .subList(cell * benchmark.replicates(), (cell + 1) * benchmark.replicates())
        .stream()
        .mapToDouble(statistic)
        .toArray();
  }
}
