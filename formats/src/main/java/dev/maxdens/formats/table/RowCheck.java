package dev.maxdens.formats.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Refuses the lines that would shift a table's cells, or hide some of its rows. */
final class RowCheck {
  /** A label such as #8 or #ff0000, where a comment would have a space after its #. */
  private static final Pattern TAG = Pattern.compile("#[\\p{L}\\d]\\S*");

  /** A label that starts with # and a word that has a digit, such as "#8 red". */
  private static final Pattern NUMBERED = Pattern.compile("#\\p{L}*+\\d.*");

  /** Text such as "Source: the census", or a sentence. */
  private static final Pattern PROSE = Pattern.compile(".*\\p{L}: .*|(\\S+ ){4}.*");

  /** On a line without separators, two words are enough, and so is a rule such as -----. */
  private static final Pattern LONE_REMARK = Pattern.compile("\\S+ .*|\\p{Punct}{3,}");

  private final TableReader table;
  private final Row header;
  private final Sample sample;
  private final int[] numberColumns;

  RowCheck(TableReader table) {
    this.table = table;
    header = table.header();
    sample = table.firstRows();
    numberColumns = IntStream.range(0, header.width()).filter(sample::holdsNumbers).toArray();
  }

  /** Refuses a row whose cells cannot be matched with the header's names. */
  void requireAligned(Row row) {
    if (row.width() > header.width() && row.fields() > header.fields()) {
      boolean one = row.width() == header.width() + 1;
      throw table.error(
          row,
          header.width(),
          widths(row)
              + (one ? ", so either the first column or the last has no name, or" : ", so")
              + " a cell holds the separator; give each column a name, and put such a cell in quotes"
              + table.hints().offer(one ? "rowNames(true) or (false)" : "separator(…)"));
    }
    // In a table of numbers, the empty cell is an error of its own.
    if (table.separator() == Separator.SPACES
        && row.fields() < header.width()
        && table.hints().data()
        && !lacksOnlyRemarks(row)) {
      throw table.error(
          row,
          row.width(),
          widths(row)
              + ", and spaces do not show which cell is empty; write NA in it, or put a name that holds a space in quotes");
    }
  }

  /** Refuses a line of prose, which a table of data would take for a row of missing values. */
  void requireNoFootnote(Row row) {
    if (row.width() == 1
        && header.width() > 1
        && table.hints().data()
        && (row.fields() == 1 ? LONE_REMARK : PROSE).matcher(row.text(0)).matches()) {
      throw table.error(
          row,
          0,
          TableReader.quote(row.text(0))
              + " looks like a footnote, and not like a row; start its line with #, or write NA in the other cells");
    }
  }

  private String widths(Row row) {
    return "the row has "
        + row.width()
        + " cells, but the header on line "
        + header.line()
        + " has "
        + header.width();
  }

  /** Whether a row ends in a number, and all that it lacks is the text that follows in others. */
  private boolean lacksOnlyRemarks(Row row) {
    return sample.holdsNumbers(row.width() - 1)
        && Sample.isLikeNumber(row.text(row.width() - 1))
        && IntStream.range(row.width(), header.width()).allMatch(sample::holdsText);
  }

  /** Refuses a cell in quotes whose lines look like rows, as when two stray quotes pair up. */
  void requireNoRowsInQuotes(Row row) {
    List<Row> lines =
        row.untrimmed()
            .replace("\"", "")
            .lines()
            .limit(Layout.SAMPLE_ROWS)
            .map(line -> table.separator().split(row.line(), line))
            .toList();
    long rows = lines.stream().skip(1).filter(this::isLikeRow).count();
    if (rows >= 2 || (rows == 1 && lines.get(0).fields() >= header.width())) {
      throw table.error(
          row,
          firstColumnWithLineBreak(row),
          "a quote opens on this line, and takes in the lines below, which look like rows; close it, or remove it");
    }
  }

  /** A line break at the edge of a cell has been trimmed away, and then the first cell will do. */
  private static int firstColumnWithLineBreak(Row row) {
    return IntStream.range(0, row.width())
        .filter(c -> row.text(c).lines().count() > 1)
        .findFirst()
        .orElse(0);
  }

  private boolean isLikeRow(Row line) {
    if (numberColumns.length == 0) {
      return line.fields() == header.width();
    }
    return (fits(line, 0) && numbers(line, 0) >= (line.fields() >= header.width() ? 1 : 2))
        || mayLackCell(line);
  }

  /** Between spaces, a row with an empty cell has its later cells in the wrong columns. */
  private boolean mayLackCell(Row line) {
    return table.separator() == Separator.SPACES
        && line.width() == header.width() - 1
        && line.numbers() >= Math.max(1, numberColumns.length - 1);
  }

  /**
   * Whether a line that starts with # may be a row: one with such a label, or one commented out.
   */
  boolean mayBeRow(Row line) {
    // Between spaces, the # of "# a 12" is a cell of its own.
    Row comment =
        table.separator() == Separator.SPACES && line.width() > 1 && line.text(0).equals("#")
            ? new Row(line.line(), line.cells().subList(1, line.width()))
            : line;
    String first = comment.text(0);
    boolean tagged = TAG.matcher(first).matches();
    if (header.width() == 1) {
      // A spreadsheet shows ##### for a number that does not fit its column.
      return numberColumns.length == 0
          ? tagged
          : first.matches("#{3,12}") || (tagged && Cells.isNumber(first.substring(1)));
    }
    boolean full = comment.fields() >= header.width() && comment.width() <= header.width();
    boolean numbered = NUMBERED.matcher(first).matches();
    boolean spaces = table.separator() == Separator.SPACES;
    if (numbered && ((spaces ? mayLackCell(comment) : full) || numbers(comment, 1) > 0)) {
      return true;
    }
    return comment.width() <= header.width()
        && fits(comment, 1)
        && (numbers(comment, 1) > 0 ? full || tagged : full && tagged)
        && !comment
            .cells()
            .subList(1, comment.width())
            .equals(header.cells().subList(1, header.width()));
  }

  /** Whether a line has a number or a gap in each column of numbers, from the {@code first} on. */
  private boolean fits(Row line, int first) {
    return IntStream.of(numberColumns)
        .filter(c -> c >= first)
        .mapToObj(line::text)
        .allMatch(cell -> Cells.isGap(cell) || Sample.isLikeNumber(cell));
  }

  private long numbers(Row line, int first) {
    return IntStream.of(numberColumns)
        .filter(c -> c >= first && Sample.isLikeNumber(line.text(c)))
        .count();
  }
}
