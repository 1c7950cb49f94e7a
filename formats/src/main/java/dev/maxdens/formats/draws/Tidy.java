package dev.maxdens.formats.draws;

import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.table.TableReader;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The CSV of the R packages posterior and tidybayes, whose own columns start with a dot. */
record Tidy(TableReader table, Plain plain) implements Dialect {
  static Optional<Dialect> recognise(TableReader table) {
    boolean tidy =
        Stream.of(".chain", ".iteration", ".draw").anyMatch(table.header().cells()::contains);
    return tidy ? Optional.of(new Tidy(table, new Plain(table))) : Optional.empty();
  }

  @Override
  public String label() {
    return "tidy CSV";
  }

  /** Where tidybayes does not know the chains, .iteration is NA, and only .draw counts. */
  @Override
  public ColumnRole role(int column, String name) {
    List<String> names = table.header().cells();
    return switch (name) {
      case ".chain" -> ColumnRole.CHAIN;

      case ".iteration" -> plain.isWhole(column) ? ColumnRole.ITERATION : ColumnRole.SKIP;
      case ".draw" -> ColumnRole.ITERATION;
      default ->
          !names.contains(".chain") && plain.role(column, name) == ColumnRole.CHAIN
              ? ColumnRole.CHAIN
              : CmdStan.roleOf(name);
    };
  }
}
