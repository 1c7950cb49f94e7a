package dev.maxdens.cli;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.support.Folders;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.internal.SummaryColumns;
import dev.maxdens.formats.DrawFiles;
import dev.maxdens.formats.table.Table;
import dev.maxdens.plots.Plot;
import dev.maxdens.plots.figure.Figure;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code maxdens diagnose}. */
@Command(
    name = "diagnose",
    description =
        "Summarise draws from maxdens, Stan, BEAST, MrBayes, RevBayes, JAGS or any table.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
final class DiagnoseCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Files of draws, each with one chain or several.")
  List<Path> files;

  @Option(
      names = "--burn-in",
      paramLabel = "N|P%",
      description = "Drop so many draws, or such a share, from the start of each chain.")
  String burnIn = "0";

  @Option(
      names = "--plots",
      paramLabel = "DIR",
      description = "Write trace, rank, ACF, histogram and interval plots there.")
  @Nullable Path plots;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  void run() throws IOException {
    if (!burnIn.matches("\\d{1,9}|\\d{1,2}(\\.\\d+)?%")) {
      throw new BadInputException(
          "--burn-in must be a number of draws, or a share from 0% to below 100%, but is "
              + burnIn);
    }
    if (plots != null) {
      Figure.requireFont();
      Folders.writable(plots);
    }
    Draws draws = read();
    Summary summary = Summary.of(draws, threads.count());
    Table table =
        new Table(Stream.concat(Stream.of("variable"), SummaryColumns.NAMES.stream()).toList());
    summary
        .variables()
        .forEach(variable -> table.add(variable.name(), SummaryColumns.of(variable)));
    print(table, 4);
    summary.warnings().forEach(this::warn);
    if (plots != null) {
      note("Wrote " + Plot.writeAll(draws, plots).size() + " plots to " + plots + ".");
    }
  }

  private Draws read() {
    DrawFiles read = DrawFiles.read(files);
    read.notes().forEach(this::note);
    read.warnings().forEach(this::warn);
    Draws all = read.draws();
    int dropped =
        burnIn.endsWith("%")
            ? new BigDecimal(burnIn.replace("%", ""))
                .multiply(BigDecimal.valueOf(all.length(), 2))
                .intValue()
            : Integer.parseInt(burnIn);
    if (dropped >= all.length()) {
      throw new BadInputException(
          all.length() == 0
              ? "a chain holds no draws after its warm-up"
              : "--burn-in must be below the "
                  + all.length()
                  + " draws of each chain, but is "
                  + burnIn);
    }
    note(
        "Variables: "
            + all.variables().size()
            + ". Chains: "
            + all.chains()
            + ". Draws a chain: "
            + (all.length() - dropped)
            + ". Dropped by --burn-in: "
            + (dropped == 0 ? "none." : "the first " + dropped + " of each."));
    return all.after(dropped);
  }
}
