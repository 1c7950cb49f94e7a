package dev.maxdens.formats.draws;

import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.table.TableReader;
import java.util.Optional;

/**
 * Stan's draws without its comments: a data frame of PyStan, CmdStanPy or RStan, or a stripped CSV.
 */
record StanFrame(TableReader table, Plain plain) implements Dialect {
  static Optional<Dialect> recognise(TableReader table) {
    return table.header().cells().contains("lp__")
        ? Optional.of(new StanFrame(table, new Plain(table)))
        : Optional.empty();
  }

  @Override
  public String label() {
    return "table of Stan's draws";
  }

  /**
   * After a leading lp__ come the model's own names, unless someone has added a column of chains.
   */
  @Override
  public ColumnRole role(int column, String name) {
    ColumnRole role = plain.role(column, name);
    boolean added =
        role == ColumnRole.CHAIN ? Plain.isOrderly(table, column) : role != ColumnRole.WARMUP;
    return table.header().text(0).equals("lp__") && !added ? CmdStan.roleOf(name) : role;
  }

  @Override
  public String variable(String name) {
    return CmdStan.nameOf(name);
  }

  @Override
  public boolean isLog() {
    return true;
  }
}
