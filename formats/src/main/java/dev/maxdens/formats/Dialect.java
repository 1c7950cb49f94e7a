package dev.maxdens.formats;

import dev.maxdens.core.BadInputException;
import dev.maxdens.formats.table.TableReader;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The conventions of the program that wrote a table of draws, recognised by content. */
enum Dialect {
  TIDY("tidy CSV"),
  CMDSTAN("CmdStan CSV"),
  TRACER("BEAST or Tracer log"),
  MRBAYES("MrBayes log"),
  REVBAYES("RevBayes log"),
  PLAIN("table");

  private static final Pattern STAN_INDICES = Pattern.compile("([^.]+)((?:\\.\\d+)++)");

  final String label;

  Dialect(String label) {
    this.label = label;
  }

  static Dialect of(TableReader table) {
    List<String> names = table.header().cells();
    if (names.contains(".chain") || names.contains(".iteration") || names.contains(".draw")) {
      return TIDY;
    } else if (names.contains("lp__") || setting(table, "num_samples").isPresent()) {
      return CMDSTAN;
    }
    return switch (names.get(0)) {
      case "Sample", "state" -> TRACER;
      case "Gen" -> MRBAYES;
      case "Iteration" -> REVBAYES;
      default -> PLAIN;
    };
  }

  boolean isLog() {
    return this != TIDY && this != PLAIN;
  }

  /**
   * Returns the variable's name for a column: CmdStan's {@code theta.1.2} is {@code theta[1,2]}.
   */
  String variable(String column) {
    Matcher indexed = STAN_INDICES.matcher(column);
    return this == CMDSTAN && indexed.matches()
        ? indexed.group(1) + "[" + indexed.group(2).substring(1).replace('.', ',') + "]"
        : column;
  }

  /** Whether a column describes the sampler and not the model. */
  static boolean isSamplerColumn(String column) {
    return column.endsWith("__") && !column.equals("lp__");
  }

  /** Returns how many of the first rows the file itself declares to be warm-up. */
  int declaredWarmUp(TableReader table) {
    if (this != CMDSTAN || !setting(table, "save_warmup").orElse("").matches("(?i)true|1")) {
      return 0;
    }
    int steps =
        setting(table, "(?:num_)?warmup")
            .filter(Dialect::isCount)
            .map(Integer::parseInt)
            .orElseThrow(
                () ->
                    new BadInputException(
                        table.path()
                            + ": its comments say that warm-up was saved, but give no num_warmup"));
    int thin =
        setting(table, "thin")
            .filter(Dialect::isCount)
            .map(Integer::parseInt)
            .filter(value -> value > 0)
            .orElse(1);
    return (steps + thin - 1) / thin;
  }

  private static boolean isCount(String text) {
    return text.matches("\\d{1,9}");
  }

  private static Optional<String> setting(TableReader table, String name) {
    Pattern pattern = Pattern.compile("[\"\\s]*#\\s*" + name + "\\s*=\\s*(\\w+)");
    return table.preamble().stream()
        .map(pattern::matcher)
        .filter(Matcher::lookingAt)
        .map(found -> found.group(1))
        .findFirst();
  }
}
