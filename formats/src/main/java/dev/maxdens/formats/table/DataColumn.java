package dev.maxdens.formats.table;

import dev.maxdens.core.BadInputException;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One column of a model's data. Each cell is read as a number when it is added, and any fault is
 * held back until the column's numbers are asked for, as it may be a column of labels. Not API.
 */
public final class DataColumn {
  private final TableReader table;
  private final int column;
  private final boolean holdsNumbers;
  private final Notation notation;
  private final PackedColumn cells = new PackedColumn();
  private @Nullable String fault;
  private @Nullable String firstGap;

  /** Starts the {@code column} of {@code table}. */
  public DataColumn(TableReader table, int column) {
    this.table = table;
    this.column = column;
    holdsNumbers = table.firstRows().holdsNumbers(column);
    notation = new Notation(table);
  }

  /** Whether most of its first values are numbers. */
  public boolean holdsNumbers() {
    return holdsNumbers;
  }

  /** Takes its cell of {@code row}, and returns the number in that, or NaN. */
  public double add(Row row) {
    String cell = row.text(column);
    double value = Double.NaN;
    if (table.hints().isGap(cell)) {
      firstGap = firstGap == null ? fault(row.line(), cell, "has no number") : firstGap;
    } else if (fault == null) {
      value = read(cell, row.line());
    } else if (holdsNumbers) {
      value = Notation.parse(cell, table.hints().decimalMark());
    }
    boolean plain =
        Double.isFinite(value) && (table.hints().decimalMark() == 0 || value == Cells.parse(cell));
    cells.add(cell, value, plain ? NumberStyle.of(cell) : NumberStyle.NONE);
    return value;
  }

  private double read(String cell, long line) {
    boolean word = cell.charAt(0) > '9';
    if (word && (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false"))) {
      return cell.equalsIgnoreCase("true") ? 1 : 0;
    }
    try {
      double value = notation.read(cell, line, column);
      fault = Double.isFinite(value) ? null : fault(line, cell, "is not a finite number");
      return value;
    } catch (BadInputException e) {
      fault = e.getMessage();
      return Double.NaN;
    }
  }

  /** Returns the message of an error about the {@code cell} on a line. */
  public String fault(long line, String cell, String problem) {
    return table.place(line, column)
        + ": "
        + (cell.isEmpty() ? "the empty cell" : TableReader.quote(cell))
        + " "
        + problem;
  }

  /** Returns its numbers, with NaN for the {@code gaps} if those are allowed. */
  public double[] numbers(boolean gaps, boolean whole) {
    if (fault != null) {
      throw new BadInputException(fault);
    }
    if (firstGap != null && !gaps) {
      throw new BadInputException(firstGap + "; numbersOrNaN allows that");
    }
    notation.requireCertain(whole);
    return cells.values();
  }

  /** Passes the text of each cell to {@code action}, with its row from 0. */
  public void forEachText(ObjIntConsumer<String> action) {
    cells.forEachText(action);
  }

  /** Returns the memory that its cells take. */
  public long bytes() {
    return cells.bytes();
  }
}
