package dev.maxdens.formats.table;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** The text of one cell, to and from a value. Not API. */
public final class Cells {
  /** What a spreadsheet would run as a formula, or what would be mistaken for our guard. */
  private static final Pattern FORMULA = Pattern.compile("'*\\s*[=+@-].*", Pattern.DOTALL);

  /** A spreadsheet's error value, such as #DIV/0!, in any language. */
  private static final Pattern ERROR_VALUE =
      Pattern.compile(
          "#(?:\\p{Lu}/\\p{Lu}|NV|YOK|HIÁNYZIK|NENÍ_K_DISPOZICI|NEDOSTUPNÝ|GETTING_DATA"
              + "|[¡¿]?\\p{Lu}[\\p{Lu}/0_.]{1,20}[!?])|(?:Err|Fehler):5\\d\\d");

  /** What else people and databases write for a missing value. */
  private static final Set<String> GAPS =
      Set.of("", "n/a", "n.a.", "<na>", "null", "\\n", ".", "?", "-", "\u2013", "\u2014");

  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

  private Cells() {}

  /** Returns the shortest text that reads back as {@code value}, spelled as R reads it. */
  public static String format(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
    }
    // Double.toString differs between Java 17 and later releases; this does not.
    String text = NumberOutput.toString(value, true);
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  public static String guard(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }

  /** Undoes {@link #guard}. */
  static String unguard(String text) {
    return !text.isEmpty() && text.charAt(0) == '\'' && FORMULA.matcher(text).matches()
        ? text.substring(1)
        : text;
  }

  /** Strips spaces of every kind, and the invisible characters that pasting brings along. */
  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
  }

  /** Whether {@code cell} is a number, with either decimal mark, or NA or an infinity. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell)) || isMissing(cell);
  }

  /** Whether {@code cell} is empty, NA, or another of the ways to leave a value out. */
  static boolean isGap(String cell) {
    // Nearly every cell is a number. Of the gaps only Err:502 and its like end in a digit.
    boolean number =
        !cell.isEmpty()
            && cell.charAt(0) <= '9'
            && Character.isDigit(cell.charAt(cell.length() - 1));
    return !number && (isMissing(cell) || GAPS.contains(cell.toLowerCase(Locale.ROOT)));
  }

  /** Whether {@code cell} is NA or NaN, or a spreadsheet's error value. */
  static boolean isMissing(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "na", "nan", "-nan", "+nan", "#n/a" -> true;
      default ->
          (cell.startsWith("#") || cell.indexOf(':') > 0) && ERROR_VALUE.matcher(cell).matches();
    };
  }

  /** Returns the number in {@code cell}, or NaN if there is none. */
  public static double parse(String cell) {
    double value = parseShort(cell);
    return Double.isNaN(value) ? parseAny(cell) : value;
  }

  /**
   * Reads a decimal of at most 15 digits, and returns NaN for anything else. Its digits and its
   * power of ten are both exact as doubles, so their quotient is correctly rounded. Jackson's
   * parser does the same, but its checks would double the time that a large table takes.
   */
  private static double parseShort(String cell) {
    int length = cell.length();
    boolean negative = length > 0 && cell.charAt(0) == '-';
    int from = negative ? 1 : 0;
    if (length - from > POWERS_OF_TEN.length) {
      return Double.NaN;
    }
    long digits = 0;
    int mark = -1;
    for (int i = from; i < length; i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
      } else if ((c == '.' || c == ',') && mark < 0) {
        mark = i;
      } else {
        return Double.NaN;
      }
    }
    // Without a mark, 16 digits may be inexact, but then the one rounding is the conversion's.
    double size = mark < 0 ? (double) digits : digits / POWERS_OF_TEN[length - 1 - mark];
    return length - from == (mark < 0 ? 0 : 1) ? Double.NaN : negative ? -size : size;
  }

  private static double parseAny(String cell) {
    boolean plain = true;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == ',' || c == '\u2212') {
        plain = false;
      } else if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return parseInfinity(cell);
      }
    }
    try {
      return cell.isEmpty()
          ? Double.NaN
          : NumberInput.parseDouble(
              plain ? cell : cell.replace(',', '.').replace('\u2212', '-'), true);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static double parseInfinity(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> Double.NaN;
    };
  }
}
