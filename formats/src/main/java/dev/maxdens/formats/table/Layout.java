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
  static final int SAMPLE_ROWS = 100;
  private static final int SAMPLE_CHARACTERS = 1 << 18;
  private static final int MOST_COMMENTS = 100_000;

  /** Returns null if the file has no rows at all. */
  static @Nullable Layout of(TextFile file, Hints hints) throws IOException {
    List<String> lines = firstLines(file, hints.headerLine());
    String text = textFrom(lines, hints.headerLine());
    Separator best = Separator.TAB;
    List<Row> bestRows = List.of();
    long bestScore = -1;
    for (Separator separator : hints.separators()) {
      if (separator.compareTo(Separator.COMMA) > 0 && splitsNames(bestRows)) {
        break;
      }
      List<Row> rows = rows(separator, text);
      // The right separator sets the most numbers free; the last rows are enough to tell.
      long score = splitsNames(rows) ? 2 : usualWidth(rows) > 1 ? 1 : 0;
      for (Row row : rows.subList(Math.max(0, rows.size() - 10), rows.size())) {
        score += 2 * row.cells().stream().filter(Sample::isLikeNumber).count();
      }
      if (score > bestScore && (hints.separator() != 0 || !isOneColumn(separator, rows))) {
        best = separator;
        bestRows = rows;
        bestScore = score;
      }
    }
    return bestRows.isEmpty() ? null : findHeader(best, lines, bestRows, hints);
  }

  /** Decimal commas split the rows too, but only the true separator also splits a row of names. */
  private static boolean splitsNames(List<Row> rows) {
    return usualWidth(rows) > 1
        && rows.stream()
            .anyMatch(row -> row.width() > 1 && !hasNumber(row) && !hasDecimalComma(row));
  }

  /** Whether a row was split in the middle of a number, as "a 12,5 7" is at its comma. */
  private static boolean hasDecimalComma(Row row) {
    return IntStream.range(1, row.width())
        .anyMatch(c -> row.text(c - 1).matches(".*\\W\\d+") && row.text(c).matches("\\d+\\W.*"));
  }

  /** Blanks the lines above a header whose line is known, and keeps it from being a comment. */
  private static String textFrom(List<String> lines, int headerLine) {
    int above = Math.min(Math.max(0, headerLine - 1), lines.size());
    String text = String.join("\n", lines.subList(above, lines.size()));
    return "\n".repeat(above) + (headerLine == 0 ? text : text.replaceFirst("^#+ *", ""));
  }

  private static List<String> firstLines(TextFile file, int headerLine) throws IOException {
    List<String> lines = new ArrayList<>();
    try (BufferedReader reader = file.open()) {
      int rows = 0;
      long characters = 0;
      for (String line = reader.readLine();
          line != null && lines.size() < MOST_COMMENTS;
          line = reader.readLine()) {
        lines.add(line);
        if (lines.size() >= headerLine
            && !line.isBlank()
            && !line.startsWith("#")
            && !line.startsWith("\"#")) {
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
      return separator.parse(new StringReader(text)).stream().filter(Row::isFilled).toList();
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

  /** Whether the table has one column, in whose cells the separator merely occurs. */
  private static boolean isOneColumn(Separator separator, List<Row> rows) {
    return switch (separator) {
      case COMMA -> isOneColumnWithDecimalCommas(rows);
      case SPACES ->
          !rows.isEmpty() && rows.get(0).width() == 1 && rows.stream().noneMatch(Layout::hasNumber);
      default -> false;
    };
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

  /** The header is the first row that is not a title. */
  private static Layout findHeader(
      Separator separator, List<String> lines, List<Row> rows, Hints hints) {
    int width = usualWidth(rows);
    int at = 0;
    while (hints.headerLine() == 0
        && at + 1 < rows.size()
        && isTitle(rows.subList(at, rows.size()), width, hints.data())) {
      at++;
    }
    Row header = rows.get(at);
    List<Row> sample = rows.subList(at + 1, rows.size());
    int above = (int) header.line() - 2;
    if (above >= 0
        && hints.headerLine() == 0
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
        ShortHeader.align(header, sample, width, separator, hints),
        sample);
  }

  /** A title is much narrower than the table, or has a row of names below it. */
  private static boolean isTitle(List<Row> rows, int width, boolean data) {
    Row row = rows.get(0);
    Row next = rows.get(1);
    boolean endsInUnnamedColumns = row.width() > 1 && row.fields() >= width && hasNumber(next);
    boolean narrow =
        row.width() < width - 1
            && row.width() != next.cells().stream().filter(cell -> !cell.isEmpty()).count()
            && !(endsInUnnamedColumns && !isHeaderOfYears(next));
    boolean aboveText =
        !hasNumber(next)
            && next.width() >= Math.max(1, width - 1)
            && (row.numbers() < row.width() || row.width() < width);
    return (narrow || aboveText)
        && !DamagedRow.isBelowItsHeader(rows, width)
        && (!data || 2 * row.width() <= next.width() || isAboveNames(rows));
  }

  /** Whether a row has a name and then numbers that rise evenly, such as years or ages. */
  private static boolean isHeaderOfYears(Row row) {
    double[] numbers = row.cells().stream().skip(1).mapToDouble(Cells::parse).toArray();
    return numbers.length > 2
        && numbers[1] > numbers[0]
        && IntStream.range(2, numbers.length)
            .allMatch(i -> numbers[i] - numbers[i - 1] == numbers[1] - numbers[0]);
  }

  /**
   * A row of data may be all text, so the second row names the columns only if it has text where
   * the rows below it have numbers. If that is so in just one column, it may be a note such as
   * "pending", and the first row must look like a title too.
   */
  private static boolean isAboveNames(List<Row> rows) {
    Row row = rows.get(0);
    Row next = rows.get(1);
    Sample below = new Sample(rows.subList(2, rows.size()));
    boolean years = isHeaderOfYears(next);
    long names =
        IntStream.range(0, next.width())
            .filter(c -> below.holdsNumbers(c) && !Cells.isGap(next.text(c)))
            .filter(c -> years || !Cells.isNumber(next.text(c)))
            .count();
    boolean likeTitle =
        row.width() != next.width()
            || row.cells().stream().anyMatch(cell -> cell.contains(" ") || Cells.isNumber(cell));
    return names > 1 || (names == 1 && likeTitle);
  }
}
