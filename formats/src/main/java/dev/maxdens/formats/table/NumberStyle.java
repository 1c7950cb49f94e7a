package dev.maxdens.formats.table;

import dev.maxdens.core.support.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * How a program wrote a number, in one byte: its decimals, its decimal mark, and whether it has an
 * exponent in the style of C's %e. The style and the value give the text back. That is exact for up
 * to 15 digits, and for any longer fraction that C, R or Python printed from a double.
 */
final class NumberStyle {
  /** For text such as 007, +5 or 1E3, which has no style. */
  static final byte NONE = -1;

  private static final int DECIMALS = 31;
  private static final int COMMA = 32;
  private static final int EXPONENT = 64;

  /** A longer whole number may be an identifier, whose digits a double cannot all hold. */
  private static final int EXACT_DIGITS = 15;

  /** The length of an exponent such as e-05. */
  private static final int EXPONENT_LENGTH = 4;

  private NumberStyle() {}

  /** Returns the style of a {@code cell} that {@link Cells#parse} reads as a finite number. */
  static byte of(String cell) {
    int from = cell.charAt(0) == '-' ? 1 : 0;
    int mark = endOfDigits(cell, from);
    int whole = mark - from;
    if (whole == 0 || whole > EXACT_DIGITS || (whole > 1 && cell.charAt(from) == '0')) {
      return NONE;
    }
    if (mark == cell.length()) {
      return 0;
    }
    char sign = cell.charAt(mark);
    int end = endOfDigits(cell, mark + 1);
    int decimals = end - mark - 1;
    if ((sign != '.' && sign != ',') || decimals == 0 || decimals > DECIMALS) {
      return NONE;
    }
    int style = decimals | (sign == ',' ? COMMA : 0);
    if (end == cell.length()) {
      return (byte) style;
    }
    boolean asInC =
        whole == 1
            && cell.charAt(from) != '0'
            && cell.length() == end + EXPONENT_LENGTH
            && (cell.startsWith("e+", end) || (cell.startsWith("e-", end) && !cell.endsWith("00")));
    return asInC ? (byte) (style | EXPONENT) : NONE;
  }

  private static int endOfDigits(String cell, int from) {
    int end = from;
    while (end < cell.length() && cell.charAt(end) >= '0' && cell.charAt(end) <= '9') {
      end++;
    }
    return end;
  }

  static String write(double value, byte style) {
    BigDecimal size = new BigDecimal(Math.abs(value));
    int decimals = style & DECIMALS;
    String exponent = "";
    if ((style & EXPONENT) != 0) {
      size = size.round(new MathContext(1 + decimals, RoundingMode.HALF_EVEN));
      int power = size.precision() - size.scale() - 1;
      size = size.movePointLeft(power);
      exponent = Text.format("e%+03d", power);
    }
    String text = size.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString() + exponent;
    return (Math.copySign(1, value) < 0 ? "-" : "")
        + ((style & COMMA) == 0 ? text : text.replace('.', ','));
  }
}
