package dev.maxdens.cli;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Folders;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.internal.SummaryColumns;
import dev.maxdens.formats.DrawFiles;
import dev.maxdens.formats.table.Table;
import dev.maxdens.plots.PairPlot;
import dev.maxdens.plots.Plot;
import dev.maxdens.plots.figure.Figure;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code maxdens diagnose}. */
@Command(
    name = "diagnose",
    description =
        "Summarise draws from maxdens, Stan, BEAST, MrBayes, RevBayes, JAGS, Turing, ArviZ or any table.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
final class DiagnoseCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Files of draws, each with one chain or several.")
  List<Path> files;

  @Option(
      names = "--plots",
      paramLabel = "DIR",
      description =
          "Write an overview, and trace, rank, ACF, histogram, interval and pair plots there.")
  @Nullable Path plots;

  @Option(
      names = "--variables",
      parameterConsumer = NameList.class,
      paramLabel = "NAME,...",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "Only these variables; an array's name stands for all of it.")
  List<String> variables = new ArrayList<>();

  @Option(
      names = "--quantiles",
      split = ",",
      paramLabel = "LEVEL",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "Add these quantiles, from 0 to 1.")
  List<BigDecimal> quantiles = new ArrayList<>();

  @Option(
      names = "--hdi",
      split = ",",
      paramLabel = "MASS",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "Add the highest-density intervals that hold these masses, such as 0.95.")
  List<BigDecimal> masses = new ArrayList<>();

  @Mixin DrawInput input = new DrawInput();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  void run() throws IOException {
    if (plots != null) {
      Figure.requireFont();
      Folders.writable(plots);
    }
    DrawReport report = DrawReport.of(quantiles, masses);
    DrawFiles read = input.read(files);
    Draws chosen =
        variables.isEmpty() ? read.draws() : read.draws().select(variables.toArray(String[]::new));
    Draws draws = input.afterBurnIn(read, chosen, this);
    Summary summary = Summary.of(draws, threads.count());
    Table table = report.table(draws, summary, read.areFromMarkovChains());
    print(
        table,
        (row, column) ->
            SummaryColumns.digits(
                summary.variables().get(row),
                table.columns().get(column),
                (Double) table.rows().get(row).get(column)));
    if (read.areFromMarkovChains()) {
      summary.warnings().forEach(this::warn);
    }
    if (plots != null) {
      Figure.fontWarning(draws.variables().stream().map(Variable::name).toList())
          .ifPresent(this::warn);
      Plot.writeOverview(draws, plots.resolve("overview.png"));
      int written = 1 + Plot.writeAll(draws, plots).size();
      if (draws.variables().size() > 1) {
        PairPlot.write(draws, plots.resolve("pairs.png"));
        written++;
      }
      note("Wrote " + written + " plots to " + plots + "; start with overview.png.");
    }
  }
}
