package dev.maxdens.formats.table;

import java.util.List;
import java.util.function.Consumer;

/**
 * The rows without any value that lie between a table's header and its last row. Each may be a
 * spacer, or an observation that is wholly missing; to drop that would shift a series in time.
 */
final class EmptyRows {
  private final TableReader table;

  /** In one column a missing value is a blank line, unless every other line is blank. */
  private final boolean blankLinesCount;

  private long firstLine;
  private int waiting;
  private int skipped;

  EmptyRows(TableReader table) {
    this.table = table;
    List<Row> rows = table.sample();
    boolean doubleSpaced = rows.size() > 1;
    for (int i = 0; i < rows.size(); i++) {
      doubleSpaced &= rows.get(i).line() == table.header().line() + 2L * (i + 1);
    }
    blankLinesCount = table.header().width() == 1 && !doubleSpaced;
  }

  /** Whether a row is empty. In one column of data, "" is how pandas writes a missing value. */
  boolean isEmpty(Row row) {
    return row.width() == 0
        && !(table.hints().data() && table.header().width() == 1 && row.quoted() > 0);
  }

  /** Holds back a row without cells, as those at the end of a file are not rows. */
  void add(Row row) {
    if (row.fields() > 0 || blankLinesCount) {
      firstLine = waiting++ == 0 ? row.line() : firstLine;
    }
  }

  /** Keeps, skips or refuses the rows held back, now that a row with values follows them. */
  void release(Consumer<Row> action) {
    if (waiting == 0) {
      return;
    }
    Boolean keep = table.hints().emptyRows();
    if (keep == null && table.hints().data()) {
      throw table.error(
          firstLine,
          0,
          "the row is empty, and may be a missing observation or only a spacer; write NA in it or delete it"
              + table.hints().offer("emptyRows(true) or (false)"));
    }
    for (int i = 0; i < waiting; i++) {
      if (Boolean.TRUE.equals(keep)) {
        action.accept(new Row(firstLine + i, List.of()));
      } else {
        skipped++;
      }
    }
    waiting = 0;
  }

  int skipped() {
    return skipped;
  }
}
