package dev.maxdens.formats.table;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Locale;
import java.util.regex.Pattern;

/** The text of one cell, to and from a value. Not API. */
public final class Cells {
  /** What a spreadsheet would run as a formula, or what would be mistaken for our guard. */
  private static final Pattern FORMULA = Pattern.compile("'*\\s*[=+@-].*", Pattern.DOTALL);

  /** A spreadsheet's error value, such as #DIV/0!, in any language. */
  static final Pattern ERROR_VALUE =
      Pattern.compile("#(?:N/[ABD]|NV|[¡¿]?\\p{Lu}[\\p{Lu}/0_.]{1,15}[!?])|Err:5\\d\\d");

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
    return text.startsWith("'") && FORMULA.matcher(text).matches() ? text.substring(1) : text;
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

  static boolean isMissing(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "na", "nan", "-nan", "+nan", "#n/a" -> true;
      default ->
          (cell.startsWith("#") || cell.startsWith("Err:")) && ERROR_VALUE.matcher(cell).matches();
    };
  }

  /** Returns the number in {@code cell}, or NaN if there is none. */
  public static double parse(String cell) {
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
