package dev.maxdens.formats.table;

import dev.maxdens.core.BadInputException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one column, and decides by their own spelling whether a point or a comma is
 * their decimal mark. 1,200 is a thousand times more in one country than in another, so a column
 * that leaves this open is refused. Not API.
 */
public final class Notation {
  private static final Pattern GROUPED_BEFORE_POINT = grouped(',', '.');
  private static final Pattern GROUPED_BEFORE_COMMA = grouped('.', ',');

  private final TableReader table;

  /** The decimal mark that the cells have used so far, or 0. */
  private char mark;

  /** Whether some cell, such as 0,5, has a mark that cannot separate thousands. */
  private boolean settled;

  private @Nullable String doubt;
  private boolean padded;
  private double largestMarked;
  private double largestUnmarked;

  /** Starts a column of {@code table}, or several columns that hold the same kind of number. */
  public Notation(TableReader table) {
    this.table = table;
  }

  private static Pattern grouped(char group, char decimal) {
    return Pattern.compile(
        "[-+\u2212]?[1-9]\\d{0,2}(["
            + group
            + "'\u2019\\h]\\d{2,3})*["
            + group
            + "'\u2019\\h]\\d{3}(["
            + decimal
            + "]\\d*)?");
  }

  /** Returns the number in a cell, or NaN. A given decimal mark allows thousands separators. */
  static double parse(String cell, char given) {
    if (given == 0) {
      return Cells.parse(cell);
    }
    char other = given == '.' ? ',' : '.';
    double plain = cell.indexOf(other) < 0 ? Cells.parse(cell) : Double.NaN;
    return Double.isNaN(plain)
            && (given == '.' ? GROUPED_BEFORE_POINT : GROUPED_BEFORE_COMMA).matcher(cell).matches()
        ? Cells.parse(cell.replaceAll("[" + other + "'\u2019\\h]", ""))
        : plain;
  }

  /** Returns the number in the {@code cell} at a line and column, which is NaN for NA. */
  public double read(String cell, long line, int column) {
    char given = table.hints().decimalMark();
    double value = parse(cell, given);
    if (Double.isNaN(value) && !Cells.isMissing(cell)) {
      throw table.error(line, column, notANumber(cell, given));
    }
    boolean asBefore = settled && cell.indexOf(mark == '.' ? ',' : '.') < 0;
    // Spreadsheets may leave 1.5E-3 as they found it, whatever their own decimal mark.
    if (given == 0 && !asBefore && Double.isFinite(value) && cell.indexOf('E') < 0) {
      observe(cell, Math.abs(value), line, column);
    }
    return value;
  }

  private String notANumber(String cell, char given) {
    if (cell.isEmpty()) {
      return "the cell is empty";
    }
    boolean dressed = !Double.isNaN(parse(cell, '.')) || !Double.isNaN(parse(cell, ','));
    return TableReader.quote(cell)
        + " is not a number"
        + (!dressed ? "" : given == 0 ? remedy() : " with the decimal mark '" + given + "'");
  }

  private void observe(String cell, double size, long line, int column) {
    char own = markOf(cell);
    if (own == 0) {
      largestUnmarked = Math.max(largestUnmarked, size);
      return;
    }
    if (mark != 0 && own != mark) {
      throw table.error(
          line,
          column,
          TableReader.quote(cell)
              + " does not use the decimal mark '"
              + mark
              + "' of the cells before it"
              + remedy());
    }
    mark = own;
    settled = settled || !mayBeThousands(cell, own);
    if (!settled) {
      padded |= cell.endsWith("0");
      largestMarked = Math.max(largestMarked, size);
      if (doubt == null) {
        doubt =
            table.place(line, column)
                + ": "
                + TableReader.quote(cell)
                + " may hold a thousands separator or a decimal mark"
                + remedy();
      }
    }
  }

  private String remedy() {
    return "; save the numbers with a decimal point and no thousands separators"
        + table.hints().offer("decimalMark('.') or (',')");
  }

  private static char markOf(String cell) {
    return cell.indexOf('.') >= 0 ? '.' : cell.indexOf(',') >= 0 ? ',' : '\0';
  }

  /** Whether a number has one to three digits, the first not 0, then {@code mark} and three. */
  private static boolean mayBeThousands(String cell, char mark) {
    int start = Character.isDigit(cell.charAt(0)) || cell.charAt(0) == mark ? 0 : 1;
    int digits = cell.indexOf(mark) - start;
    return digits >= 1
        && digits <= 3
        && cell.charAt(start) != '0'
        && cell.length() == start + digits + 4
        && cell.indexOf('e') < 0;
  }

  /**
   * Refuses the numbers read so far if their mark may separate thousands. For numbers that must be
   * {@code whole}, the mere possibility is enough.
   */
  public void requireCertain(boolean whole) {
    if (doubt != null && !settled && (whole || looksGrouped() || !isUsualMark())) {
      throw new BadInputException(doubt);
    }
  }

  /**
   * A program that writes 640 without decimals does not write 1.2 as 1.200. And 640 is more at home
   * among 1200 and 18000 than among 1.2 and 18. Points between commas need both signs, as the
   * countries that group digits by points separate their cells by semicolons.
   */
  private boolean looksGrouped() {
    boolean unevenlyPadded = padded && largestUnmarked > 0;
    boolean outOfScale = largestUnmarked >= 100 && largestUnmarked > 2 * largestMarked;
    return (mark == '.' && table.separator() == Separator.COMMA)
        ? unevenlyPadded && outOfScale
        : unevenlyPadded || outOfScale;
  }

  /** Whether the separator and the other columns leave the mark as the natural decimal one. */
  private boolean isUsualMark() {
    boolean semicolons = table.separator() == Separator.SEMICOLON;
    if (mark == ',') {
      // Elsewhere than between semicolons, an odd cell such as 4,5 is more likely a list.
      return isDecimalElsewhere(',', !semicolons);
    }
    // Draws and counts with points between semicolons come from programs, which group no digits.
    boolean suspect = semicolons && table.hints().data();
    return table.separator() == Separator.COMMA
        || (!isDecimalElsewhere(',', false) && (!suspect || isDecimalElsewhere('.', false)));
  }

  /**
   * Whether some column shows {@code decimal} to be a decimal mark, perhaps in {@code most} rows.
   */
  private boolean isDecimalElsewhere(char decimal, boolean most) {
    Sample sample = table.firstRows();
    return IntStream.range(0, table.header().width())
        .filter(c -> !most || sample.isMostly(c, cell -> markOf(cell) == decimal))
        .boxed()
        .flatMap(sample::cells)
        .anyMatch(
            cell ->
                markOf(cell) == decimal
                    && Double.isFinite(Cells.parse(cell))
                    && !mayBeThousands(cell, decimal));
  }
}
