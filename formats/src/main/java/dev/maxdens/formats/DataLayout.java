package dev.maxdens.formats;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Require;
import dev.maxdens.formats.table.Hints;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a user knows of a table of data, where its content leaves room for doubt. {@link DataTable}
 * refuses such a table, and names the option that settles it. Each option changes this layout and
 * returns it.
 */
public final class DataLayout {
  private char separator;
  private int headerLine;
  private @Nullable Boolean rowNames;
  private char decimalMark;
  private @Nullable Set<String> missing;
  private @Nullable Boolean comments;
  private @Nullable Boolean emptyRows;
  boolean keepTotals;

  /** Starts by leaving everything to the content. */
  public DataLayout() {}

  /** Says what separates the cells: a tab, semicolon, comma or bar, or a space for runs of them. */
  public DataLayout separator(char separator) {
    this.separator = separator;
    return this;
  }

  /** Says which line of the file names the columns, counting from 1. */
  public DataLayout headerLine(int line) {
    headerLine = Require.atLeast("the header's line", line, 1);
    return this;
  }

  /**
   * Says whether each row starts with a name that the header leaves out, as R writes it. If not,
   * any cells beyond the header's last name are ignored.
   */
  public DataLayout rowNames(boolean present) {
    rowNames = present;
    return this;
  }

  /**
   * Says that the decimal mark is a point or a comma. The other one, a space or an apostrophe may
   * then separate thousands.
   */
  public DataLayout decimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new BadInputException("the decimal mark must be '.' or ',', but is '" + mark + "'");
    }
    decimalMark = mark;
    return this;
  }

  /**
   * Says that only an empty cell and these {@code spellings} are missing, in place of NA and its
   * like. With none, NA is a label like any other.
   */
  public DataLayout missing(String... spellings) {
    missing = Set.copyOf(List.of(spellings));
    return this;
  }

  /** Says whether the lines below the header that start with # are comments, or else rows. */
  public DataLayout comments(boolean are) {
    comments = are;
    return this;
  }

  /** Says whether an empty row between others is a missing observation to keep, or a spacer. */
  public DataLayout emptyRows(boolean keep) {
    emptyRows = keep;
    return this;
  }

  /** Says that every row is data, even one that holds the sums or the means of others. */
  public DataLayout keepTotals() {
    keepTotals = true;
    return this;
  }

  Hints hints() {
    return new Hints(
        true, separator, headerLine, rowNames, decimalMark, missing, comments, emptyRows);
  }
}
