package dev.maxdens.formats.draws;

import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.table.TableReader;
import java.util.Map;
import java.util.Optional;

/** The log of BEAST, MrBayes, RevBayes or their kin, which is known by its first column. */
record PhylogeneticLog(String label, TableReader table, Plain plain) implements Dialect {
  private static final Map<String, String> LABELS =
      Map.of(
          "Sample",
          "BEAST or Tracer log",
          "state",
          "BEAST or Tracer log",
          "Gen",
          "MrBayes log",
          "Iteration",
          "RevBayes log");

  static Optional<Dialect> recognise(TableReader table) {
    Plain plain = new Plain(table);
    String first = table.header().text(0);
    return Optional.ofNullable(LABELS.get(first))
        .filter(label -> plain.role(0, first) == ColumnRole.ITERATION)
        .map(label -> new PhylogeneticLog(label, table, plain));
  }

  @Override
  public ColumnRole role(int column, String name) {
    if (column == 0) {
      return ColumnRole.ITERATION;
    }
    boolean chain = plain.role(column, name) == ColumnRole.CHAIN && Plain.isOrderly(table, column);
    return chain ? ColumnRole.CHAIN : CmdStan.roleOf(name);
  }

  @Override
  public boolean isLog() {
    return true;
  }
}
