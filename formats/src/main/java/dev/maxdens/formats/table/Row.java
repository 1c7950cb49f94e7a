package dev.maxdens.formats.table;

import java.util.List;

/**
 * One row of a table. Not API.
 *
 * @param line the line of the file that it starts on, from 1
 * @param cells its trimmed cells, without the empty ones at its end
 */
public record Row(long line, List<String> cells) {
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
}
