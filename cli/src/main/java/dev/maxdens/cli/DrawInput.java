package dev.maxdens.cli;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.DrawFiles;
import dev.maxdens.formats.DrawLayout;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options of a command that reads files of draws. */
final class DrawInput {
  @Option(
      names = "--burn-in",
      paramLabel = "N|P%",
      description = "Drop so many draws, or such a share, from the start of each chain.")
  String burnIn = "0";

  @Option(
      names = "--column",
      paramLabel = "NAME=ROLE",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description =
          "Say what a column is: variable, chain, iteration, index, warmup, divergent or skip.")
  Map<String, ColumnRole> roles = new LinkedHashMap<>();

  @Option(
      names = "--chains-in-columns",
      negatable = true,
      description = "Whether names such as X1.mu and X2.mu are one variable in two chains.")
  @Nullable Boolean chainsInColumns;

  DrawFiles read(List<Path> files) {
    if (!burnIn.matches("\\d{1,9}|\\d{1,2}(\\.\\d+)?%")) {
      throw new BadInputException(
          "--burn-in must be a number of draws, or a share from 0% to below 100%, but is "
              + burnIn);
    }
    DrawLayout layout = new DrawLayout();
    roles.forEach(layout::column);
    return DrawFiles.read(
        files, chainsInColumns == null ? layout : layout.chainsInColumns(chainsInColumns));
  }

  /** Passes on what was noted in reading, and returns {@code all} without the burn-in. */
  Draws afterBurnIn(DrawFiles read, Draws all, BaseCommand command) {
    read.notes().forEach(command::note);
    read.warnings().forEach(command::warn);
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
    command.note(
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
