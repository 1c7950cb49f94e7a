package dev.maxdens.formats.table;

import dev.maxdens.formats.channels.ChannelMap;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells a first row of data whose numbers are mistyped or missing from a header below a title. Both
 * are rows without a number.
 */
final class DamagedRow {
  /** A gap, or what starts like a number, perhaps with a letter for 0 or 1. */
  private static final Pattern SPOILT_NUMBER =
      Pattern.compile(
          "(?i:|[-.?*]+|n\\W?[ad]\\W?|null|none|missing|[^\\p{L}]*\\d.*)|-?[OolI]+[.,]\\d.*");

  private DamagedRow() {}

  /**
   * Whether the first of {@code rows} is the header of data so wide, and the second is of the data.
   */
  static boolean isBelowItsHeader(List<Row> rows, int width) {
    Row header = rows.get(0);
    Row row = rows.get(1);
    List<Row> below =
        rows.stream().skip(2).filter(other -> !other.cells().equals(row.cells())).toList();
    if (header.width() < width - 1 || below.isEmpty()) {
      return false;
    }
    boolean labelled = false;
    boolean spoilt = header.width() >= width;
    for (int c = 0; c < width; c++) {
      int column = c;
      String cell = row.text(c);
      if (Cells.isNumber(below.get(0).text(c))
          || Cells.isNumber(below.get(below.size() - 1).text(c))) {
        spoilt &= SPOILT_NUMBER.matcher(cell).matches();
      } else {
        labelled |=
            ChannelMap.isChannel(cell)
                || (!cell.isEmpty()
                    && below.stream().anyMatch(other -> other.text(column).equals(cell)));
      }
    }
    return labelled || spoilt;
  }
}
