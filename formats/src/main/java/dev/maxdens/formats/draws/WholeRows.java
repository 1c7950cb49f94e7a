package dev.maxdens.formats.draws;

import dev.maxdens.formats.table.Cells;
import dev.maxdens.formats.table.Row;
import dev.maxdens.formats.table.TableReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Reads a table that a running job may have cut off in mid-line, up to its last whole row. */
final class WholeRows {
  private static final int RECENT = 32;

  private final TableReader table;
  private final boolean log;
  private final Remarks remarks;
  private final Deque<String> recentLastCells = new ArrayDeque<>();

  /** A {@code log} is written by a sampler, which ends every line that it finishes. */
  WholeRows(TableReader table, boolean log, Remarks remarks) {
    this.table = table;
    this.log = log;
    this.remarks = remarks;
  }

  void forEach(Consumer<Row> action, Consumer<Row> comments) {
    int last = table.header().width() - 1;
    boolean numeric = !table.isText(last) && !table.header().text(last).isEmpty();
    table.forEachRow(
        row -> {
          if (table.isUnfinished(row) && !isWhole(row, last, numeric)) {
            warn(row, "is cut off; read up to the last whole row.");
            return;
          }
          recentLastCells.addLast(row.text(last));
          if (recentLastCells.size() > RECENT) {
            recentLastCells.removeFirst();
          }
          action.accept(row);
        },
        comments);
  }

  /** Editors drop a final line end too, so a row with all its cells is judged by its last one. */
  private boolean isWhole(Row row, int last, boolean numeric) {
    String cell = row.text(last);
    if (cell.isEmpty() || (numeric && !Cells.isNumber(cell))) {
      return recentLastCells.contains(cell);
    }
    boolean suspect =
        numeric
            && recentLastCells.size() >= 4
            && recentLastCells.stream()
                .allMatch(
                    other ->
                        other.length() > cell.length()
                            || (hasExponent(other) && !hasExponent(cell)));
    if (suspect && log) {
      return false;
    }
    if (suspect || log) {
      warn(row, "has no line end; it was kept, but its last number may be cut off.");
    }
    return true;
  }

  private void warn(Row row, String problem) {
    remarks.warnings().add(table.path() + ", line " + row.line() + " " + problem);
  }

  private static boolean hasExponent(String cell) {
    return cell.contains("e") || cell.contains("E");
  }
}
