package dev.maxdens.formats.table;

import java.util.List;

/**
 * One row of a table. Not API.
 *
 * @param line the line of the file that it starts on, from 1
 * @param cells its trimmed cells, without the empty ones at its end
 * @param fields the number of cells as it was written, with the empty ones; 0 for a blank line
 * @param quoted how many of its first cells were in quotes
 * @param untrimmed if it has several lines, its fields and separators without any trimming
 */
public record Row(
    long line, List<String> cells, int fields, int quoted, Kind kind, String untrimmed) {
  /** How a row was written. */
  public enum Kind {
    /** On one line. */
    PLAIN,
    /** After a #, which its first cell still holds. */
    COMMENT,
    /** With a line break inside quotes. */
    SEVERAL_LINES
  }

  /** Makes a plain row. */
  public Row(long line, List<String> cells) {
    this(line, cells, cells.size(), 0, Kind.PLAIN, "");
  }

  /** Returns a cell's text, which is empty beyond the end of the row. */
  public String text(int column) {
    return column < cells.size() ? Cells.unguard(cells.get(column)) : "";
  }

  /** Returns the number of cells. */
  public int width() {
    return cells.size();
  }

  /** Returns how many of the cells are numbers. */
  public int numbers() {
    int numbers = 0;
    for (String cell : cells) {
      numbers += Cells.isNumber(cell) ? 1 : 0;
    }
    return numbers;
  }

  /** Whether it has cells, and is not a comment. */
  boolean isFilled() {
    return !cells.isEmpty() && kind != Kind.COMMENT;
  }

  Row as(Kind other) {
    return new Row(line, cells, fields, quoted, other, untrimmed);
  }
}
