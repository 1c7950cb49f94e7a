package dev.maxdens.formats.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a table is laid out, judged from its first rows.
 *
 * @param preamble the comments and titles above the header
 * @param header the names of the columns; a column of row names has an empty one
 * @param sample the first rows below the header
 */
record Layout(Separator separator, List<String> preamble, Row header, List<Row> sample) {
  private static final int SAMPLE_ROWS = 100;
  private static final int SAMPLE_CHARACTERS = 1 << 18;
  private static final int MOST_COMMENTS = 100_000;

  /**
   * Returns null if the file has no rows at all. Unless it is {@code numeric}, any row may be all
   * text.
   */
  static @Nullable Layout of(TextFile file, boolean numeric) throws IOException {
    List<String> lines = firstLines(file);
    String text = String.join("\n", lines);
    Separator best = Separator.TAB;
    List<Row> bestRows = List.of();
    long bestScore = -1;
    for (Separator separator : Separator.values()) {
      if (separator.compareTo(Separator.COMMA) > 0 && usualWidth(bestRows) > 1) {
        break;
      }
      List<Row> rows = rows(separator, text);
      // The right separator sets the most numbers free; the last rows are enough to tell.
      long score = usualWidth(rows) > 1 ? 1 : 0;
      for (Row row : rows.subList(Math.max(0, rows.size() - 10), rows.size())) {
        score += 2L * row.numbers();
      }
      if (score > bestScore
          && !(separator == Separator.COMMA && isOneColumnWithDecimalCommas(rows))) {
        best = separator;
        bestRows = rows;
        bestScore = score;
      }
    }
    return bestRows.isEmpty() ? null : findHeader(best, lines, bestRows, numeric);
  }

  private static List<String> firstLines(TextFile file) throws IOException {
    List<String> lines = new ArrayList<>();
    try (BufferedReader reader = file.open()) {
      int rows = 0;
      long characters = 0;
      for (String line = reader.readLine();
          line != null && lines.size() < MOST_COMMENTS;
          line = reader.readLine()) {
        lines.add(line);
        if (!line.isBlank() && !line.startsWith("#") && !line.startsWith("\"#")) {
          rows++;
          characters += line.length();
        }
        if (rows >= SAMPLE_ROWS || (rows >= 10 && characters > SAMPLE_CHARACTERS)) {
          break;
        }
      }
    }
    return lines;
  }

  private static List<Row> rows(Separator separator, String text) {
    try {
      return separator.parse(new StringReader(text)).stream()
          .map(separator::row)
          .filter(row -> row.width() > 0)
          .toList();
    } catch (CsvParseException e) {
      return List.of();
    }
  }

  /** The commonest width of the rows with numbers; of two equally common, the larger. */
  private static int usualWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).width();
    int most = 0;
    for (Row row : rows) {
      int count = hasNumber(row) ? counts.merge(row.width(), 1, Integer::sum) : 0;
      if (count > most || (count == most && count > 0 && row.width() > usual)) {
        usual = row.width();
        most = count;
      }
    }
    return usual;
  }

  private static boolean hasNumber(Row row) {
    for (String cell : row.cells()) {
      if (Cells.isNumber(cell)) {
        return true;
      }
    }
    return false;
  }

  /** "0,25" under one name is a number, unless what precedes the comma counts the rows. */
  private static boolean isOneColumnWithDecimalCommas(List<Row> rows) {
    int first = 0;
    while (first < rows.size() && !Cells.isNumber(rows.get(first).text(0))) {
      first++;
    }
    if (first == 0 || first == rows.size() || rows.get(first - 1).width() != 1) {
      return false;
    }
    List<Row> body = rows.subList(first, rows.size());
    return body.stream().allMatch(row -> Cells.isNumber(String.join(",", row.cells())))
        && !IntStream.range(0, body.size())
            .allMatch(i -> body.get(i).text(0).equals(Integer.toString(i + 1)));
  }

  /** The header is the first row about as wide as the data, unless a row of text follows it. */
  private static Layout findHeader(
      Separator separator, List<String> lines, List<Row> rows, boolean numeric) {
    int width = usualWidth(rows);
    int at = 0;
    while (at + 1 < rows.size()
        && isTitle(rows.get(at), rows.get(at + 1), width)
        && !DamagedRow.isBelowItsHeader(rows.subList(at, rows.size()), width)
        && (numeric || 2 * rows.get(at).width() <= rows.get(at + 1).width())) {
      at++;
    }
    Row header = rows.get(at);
    List<Row> sample = rows.subList(at + 1, rows.size());
    int above = (int) header.line() - 2;
    if (above >= 0
        && lines.get(above).startsWith("#")
        && (sample.isEmpty() || header.numbers() == sample.get(0).numbers())
        && hasNumber(header)) {
      // A header written as a comment, as NumPy's savetxt does.
      Row commented = separator.split(above + 1, lines.get(above).replaceFirst("^#+\\s*", ""));
      if (commented.width() == width && !hasNumber(commented)) {
        header = commented;
        sample = rows.subList(at, rows.size());
      }
    }
    return new Layout(
        separator,
        lines.subList(0, (int) header.line() - 1),
        ShortHeader.align(header, sample, width),
        sample);
  }

  private static boolean isTitle(Row row, Row next, int width) {
    return (row.width() < width - 1
            && row.width() != next.cells().stream().filter(cell -> !cell.isEmpty()).count())
        || (!hasNumber(next)
            && next.width() >= Math.max(1, width - 1)
            && (row.numbers() < row.width() || row.width() < width));
  }
}
