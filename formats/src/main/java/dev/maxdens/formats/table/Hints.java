package dev.maxdens.formats.table;

import dev.maxdens.core.BadInputException;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a table before it is read. Whatever is null or 0 is left to its content. Not
 * API.
 *
 * @param data whether it holds a model's data, in which any cell may be text or missing, and whose
 *     reader can give hints; other tables hold numbers under each name
 */
public record Hints(
    boolean data,
    char separator,
    int headerLine,
    @Nullable Boolean rowNames,
    char decimalMark,
    @Nullable Set<String> missing,
    @Nullable Boolean comments,
    @Nullable Boolean emptyRows) {
  /** The hints for a table of draws, signatures or counts. */
  static final Hints NUMBERS = new Hints(false, '\0', 0, null, '\0', null, null, null);

  /** Returns the separators to choose from. */
  Separator[] separators() {
    Separator[] allowed =
        Arrays.stream(Separator.values())
            .filter(each -> separator == 0 || each.character == separator)
            .toArray(Separator[]::new);
    if (allowed.length == 0) {
      throw new BadInputException(
          "the separator must be a tab, semicolon, comma, bar or space, but is '"
              + separator
              + "'");
    }
    return allowed;
  }

  /** Whether {@code cell} stands for a missing number. */
  public boolean isGap(String cell) {
    return missing == null ? Cells.isGap(cell) : cell.isEmpty() || missing.contains(cell);
  }

  /** Returns the end of an error message, which offers {@code options} to whoever can give them. */
  public String offer(String options) {
    return data ? ", or read it with new DataLayout()." + options : "";
  }
}
