package dev.maxdens.cli;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Text;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntBinaryOperator;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share: results to standard output, and everything else to standard error. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
abstract class BaseCommand implements Callable<Integer> {
  /** How results are printed. */
  enum Format {
    TABLE,
    CSV,
    JSON
  }

  @Spec private CommandSpec spec;

  @Option(
      names = "--format",
      order = 100,
      defaultValue = "table",
      paramLabel = "FORMAT",
      description = "table, csv or json.")
  private Format format = Format.TABLE;

  @Option(
      names = "--quiet",
      order = 101,
      description = "No progress or notes; warnings still show.")
  private boolean quiet;

  abstract void run() throws IOException;

  @Override
  public Integer call() throws IOException {
    run();
    return 0;
  }

  /** Prints a result; as a table, with numbers to {@code digits} significant digits. */
  void print(Table table, int digits) throws IOException {
    print(table, (row, column) -> digits);
  }

  /** As the other {@code print}, with the digits of each row and column. */
  void print(Table table, IntBinaryOperator digits) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    switch (format) {
      case TABLE -> out.print(table.text(digits));
      case CSV -> table.printCsv(out);
      case JSON -> table.printJson(out);
    }
    out.flush();
  }

  void note(String text) {
    if (!quiet) {
      spec.commandLine().getErr().println(Text.oneLine(text));
    }
  }

  void warn(String text) {
    spec.commandLine().getErr().println("Warning: " + Text.oneLine(text));
  }

  ProgressLine progress(String task, int steps) {
    return new ProgressLine(task, quiet ? 0 : steps, spec.commandLine().getErr());
  }

  /** Reads signatures, and keeps those in {@code use}; with none there, all. */
  Catalogue readSignatures(Path file, List<String> use) {
    Catalogue catalogue = Catalogue.readSignatures(file);
    catalogue.notes().forEach(this::note);
    return select(catalogue, "--use", use);
  }

  /** Some shells pass on the quotes around a whole list. */
  private static List<String> resolve(List<String> names, Set<String> known) {
    List<String> resolved = new ArrayList<>();
    for (String name : names) {
      List<String> parts = Arrays.stream(name.split(",", -1)).map(String::strip).toList();
      resolved.addAll(!known.contains(name) && known.containsAll(parts) ? parts : List.of(name));
    }
    return resolved;
  }

  static Catalogue select(Catalogue catalogue, String flag, List<String> names) {
    try {
      return names.isEmpty()
          ? catalogue
          : catalogue.select(resolve(names, Set.copyOf(catalogue.names())));
    } catch (BadInputException e) {
      throw new BadInputException(flag + ": " + e.getMessage(), e);
    }
  }
}
