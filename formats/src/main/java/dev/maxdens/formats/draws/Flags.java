package dev.maxdens.formats.draws;

import dev.maxdens.formats.table.Cells;
import dev.maxdens.formats.table.Row;
import dev.maxdens.formats.table.TableReader;

/** Cells that say yes or no. */
final class Flags {
  private Flags() {}

  static boolean isFlag(String cell) {
    return cell.equalsIgnoreCase("true")
        || cell.equalsIgnoreCase("false")
        || Cells.parse(cell) == 0
        || Cells.parse(cell) == 1;
  }

  /** Returns a cell as a number, with 1 for true; an empty one says no. */
  static double read(TableReader table, Row row, int column) {
    String cell = row.text(column);
    return cell.equalsIgnoreCase("true")
        ? 1
        : cell.isEmpty() || cell.equalsIgnoreCase("false") ? 0 : table.number(row, column);
  }
}
