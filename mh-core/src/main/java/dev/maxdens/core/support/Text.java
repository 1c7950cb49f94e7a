package dev.maxdens.core.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Numbers and tables as people read them, the same in every locale. Not API. */
public final class Text {
  private Text() {}

  /** Formats in the root locale. */
  public static String format(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }

  /** Returns {@code value} to four significant digits. */
  public static String number(double value) {
    return number(value, 4);
  }

  /** Returns {@code value} to {@code digits} significant digits, keeping whole numbers whole. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf";
    }
    double size = Math.abs(value);
    if (size >= Math.pow(10, digits) && size < 1e9) {
      return Long.toString(Math.round(value));
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    if (size == 0 || (size >= 1e-4 && size < 1e9)) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /**
   * Returns the significant digits that show {@code value} to a hundredth or so of its {@code
   * spread}; at least four.
   */
  public static int digits(double value, double spread) {
    double needed = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(spread)) + 2;
    return Double.isFinite(needed) ? (int) Math.max(4, Math.min(needed, 17)) : 4;
  }

  /** Returns {@code value} with as many digits as anyone would have typed. */
  public static String exact(double value) {
    return number(value, 15);
  }

  /** Returns {@code text} with line breaks and other control characters turned into spaces. */
  public static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }

  /** Returns the first few {@code names}, and how many more there are. */
  public static String some(Collection<String> names) {
    String first = String.join(", ", names.stream().limit(8).toList());
    return names.size() <= 8 ? first : first + " and " + (names.size() - 8) + " more";
  }

  /** Returns a line for each of {@code warnings}, to stand below a table. */
  public static String warnings(List<String> warnings) {
    return warnings.stream()
        .map(warning -> "Warning: " + warning + "\n")
        .collect(Collectors.joining());
  }

  /** Lines up {@code rows} in columns: to the left where {@code isText}, else to the right. */
  public static String columns(List<List<String>> rows, IntPredicate isText) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, c -> Math.max(widths[c], oneLine(row.get(c)).length()));
    }
    StringBuilder table = new StringBuilder();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int c = 0; c < widths.length; c++) {
        String cell = oneLine(row.get(c));
        String padding = " ".repeat(widths[c] - cell.length());
        line.add(isText.test(c) ? cell + padding : padding + cell);
      }
      table.append(line.toString().stripTrailing()).append('\n');
    }
    return table.toString();
  }
}
