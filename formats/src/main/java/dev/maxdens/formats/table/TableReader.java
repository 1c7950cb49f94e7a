package dev.maxdens.formats.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Folders;
import dev.maxdens.core.support.Text;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The one reader under every format: a table as people save it, row by row. Its errors name the
 * file, line and column. Not API.
 */
public final class TableReader {
  /** The memory that a column takes while it is read, apart from its numbers. */
  public static final double BYTES_OF_COLUMN = 1000;

  /** The names that pandas and R give to a saved index when they read it back. */
  private static final Pattern INDEX_NAME =
      Pattern.compile("Unnamed(: |\\.\\.)\\d+(\\.\\d+)?|level_0|\\.\\.\\.1|X\\.\\.\\.1");

  /** Names that are those of an index only over numbers that count the rows. */
  private static final Pattern PERHAPS_INDEX_NAME =
      Pattern.compile("(?i)index|idx|row|id|no\\.?|nr\\.?|#|(?-i:X(\\.\\d)?|V1)|column1|_c0");

  private final Path path;
  private final TextFile file;
  private final Layout layout;
  private final Hints hints;
  private final RowCheck check;
  private final @Nullable Notation[] notations;
  private int emptyRows;

  private TableReader(Path path, TextFile file, Layout layout, Hints hints) {
    this.path = path;
    this.file = file;
    this.layout = layout;
    this.hints = hints;
    check = new RowCheck(this);
    notations = new Notation[header().width()];
  }

  /** Finds the encoding, separator and header of the table of numbers in {@code path}. */
  public static TableReader open(Path path) {
    return open(path, Hints.NUMBERS);
  }

  /** Finds whatever {@code hints} leave open of the table in {@code path}. */
  public static TableReader open(Path path, Hints hints) {
    try {
      TextFile file = new TextFile(path);
      Layout layout = Layout.of(file, hints);
      if (layout == null) {
        throw new BadInputException(path + ": the file holds no table");
      }
      if (layout.header().cells().stream().anyMatch(cell -> cell.indexOf('\0') >= 0)) {
        throw new BadInputException(path + ": this is not a text file");
      }
      TableReader table = new TableReader(path, file, layout, hints);
      table.requireSoundStart();
      return table;
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /** Columns are judged by the first rows, so a fault in those is named before it can mislead. */
  private void requireSoundStart() {
    if (Stream.concat(Stream.of(header()), sample().stream())
        .anyMatch(row -> row.kind() == Row.Kind.SEVERAL_LINES)) {
      forEachRow(row -> {}, comment -> {});
    }
    sample().forEach(check::requireAligned);
  }

  /** Opens a CSV file that maxdens wrote, where there is nothing to guess. */
  public static TableReader openOwn(Path path) {
    try {
      TextFile file = new TextFile(path);
      try (BufferedReader reader = file.open()) {
        Row header = Separator.COMMA.split(1, Objects.requireNonNullElse(reader.readLine(), ""));
        return new TableReader(
            path, file, new Layout(Separator.COMMA, List.of(), header, List.of()), Hints.NUMBERS);
      }
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /** Returns the file's path. */
  public Path path() {
    return path;
  }

  /** Returns what was known of the table before it was read. */
  public Hints hints() {
    return hints;
  }

  Separator separator() {
    return layout.separator();
  }

  /** Returns the lines above the header. */
  public List<String> preamble() {
    return layout.preamble();
  }

  /** Returns notes on what was passed over: a title, and the empty rows that have been read. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(titleNote().stream().toList());
    if (emptyRows > 0) {
      notes.add(path + ": skipped " + emptyRows + " empty row" + (emptyRows == 1 ? "." : "s."));
    }
    return notes;
  }

  private Optional<String> titleNote() {
    return preamble().stream()
        .filter(line -> line.matches("[^#]*\\p{L}.*") && !line.matches("[\"\\s]*(#|\\[ID:).*"))
        .findFirst()
        .map(
            title ->
                path
                    + ": took line "
                    + header().line()
                    + " as the header, and "
                    + quote(title)
                    + " as a title.");
  }

  /** Returns the header, which in a file without one is the first row. */
  public Row header() {
    return layout.header();
  }

  /** Returns the first rows below the header. */
  public List<Row> sample() {
    return layout.sample();
  }

  Sample firstRows() {
    return new Sample(sample());
  }

  /** Whether {@code row} is the header again, as in files that were joined. */
  public boolean repeatsHeader(Row row) {
    List<String> names = header().cells();
    int from = names.get(0).isEmpty() && !row.text(0).isEmpty() ? 1 : 0;
    return !row.cells().isEmpty()
        && row.text(0).equals(header().text(from))
        && row.numbers() < row.width()
        && IntStream.range(0, names.size())
            .allMatch(c -> row.text(c).equals(header().text(from + c)));
  }

  /** Returns the length of the file's text. */
  public long bytes() {
    return file.size();
  }

  /** Returns an upper bound on the number of rows. */
  public long lines() {
    return file.lines();
  }

  /** Returns the memory that its numbers take while they are read, with their columns' names. */
  public double bytesToHold() {
    return (20.0 * lines() + BYTES_OF_COLUMN) * header().width();
  }

  /** Whether {@code row} is on a last line that has no line end, and so may have been cut off. */
  public boolean isUnfinished(Row row) {
    return !file.endsWithLineEnd() && row.line() >= file.lines();
  }

  /**
   * Whether {@code column} holds text, judged by its first cells. A column of numbers that are
   * badly written, or often missing, is not text: it must fail with an error, and not be skipped.
   */
  public boolean isText(int column) {
    return firstRows().isText(column);
  }

  /** Whether there are rows, and the first of them have nothing in {@code column}. */
  public boolean isBlank(int column) {
    return firstRows().isBlank(column);
  }

  /** Whether {@code column} holds the row numbers that were saved with a data frame. */
  public boolean isIndex(int column) {
    String name = header().text(column);
    Sample first = firstRows();
    if (INDEX_NAME.matcher(name).matches()) {
      return !sample().isEmpty() && first.counts(column, step -> true);
    }
    // A frame that was sorted before it was saved has its row numbers out of order.
    return PERHAPS_INDEX_NAME.matcher(name).matches()
        && sample().size() > 2
        && (column == 0 || first.counts(column, step -> step == 1))
        && first.isDistinct(column)
        && first
            .cells(column)
            .allMatch(cell -> cell.matches("\\d+") && Cells.parse(cell) < lines());
  }

  /**
   * Passes each row below the header to {@code action}. A line that may be either a row or a
   * comment is refused.
   */
  public void forEachRow(Consumer<Row> action) {
    forEachRow(
        action,
        comment -> {
          if (hints.comments() == null && mayBeRow(comment)) {
            throw error(
                comment,
                0,
                "this row starts with #, as a comment does, but looks like a row; put its first cell in quotes or delete the line"
                    + hints.offer("comments(false) or (true)"));
          }
        });
  }

  /** As above, but passes every line that starts with # to {@code comments}. */
  public void forEachRow(Consumer<Row> action, Consumer<Row> comments) {
    EmptyRows empty = new EmptyRows(this);
    long line = header().line();
    try (Reader text = file.openWithEnd();
        CsvReader<Row> rows = separator().parse(text)) {
      for (Row row : rows) {
        line = row.line();
        requireClosedQuotes(row);
        if (line <= header().line() || row.text(0).equals(TextFile.END)) {
          continue;
        }
        if (isComment(row)) {
          comments.accept(row);
        } else if (empty.isEmpty(row)) {
          empty.add(row);
        } else {
          check.requireAligned(row);
          check.requireNoFootnote(row);
          empty.release(action);
          action.accept(row);
        }
      }
    } catch (CsvParseException e) {
      throw new BadInputException(
          path
              + ", line "
              + (line + 1)
              + ": a quote is never closed, or a cell holds over 16 million characters; close the quote, or remove it",
          e);
    } catch (IOException e) {
      throw unreadable(path, e);
    } catch (UncheckedIOException e) {
      throw unreadable(path, new IOException(e));
    }
    emptyRows = empty.skipped();
    Arrays.stream(notations).filter(Objects::nonNull).forEach(each -> each.requireCertain(false));
  }

  private void requireClosedQuotes(Row row) {
    if (row.kind() != Row.Kind.SEVERAL_LINES) {
      return;
    }
    if (!row.text(row.width() - 1).endsWith(TextFile.END)) {
      check.requireNoRowsInQuotes(row);
    } else if (hints.data() || !isUnfinished(row) || row.line() <= header().line()) {
      // In draws that are still being written, an unfinished last line is left to their reader.
      throw error(
          row, row.width() - 1, "a quote opens here and is never closed; close it, or remove it");
    }
  }

  /** Quotes show that a lone cell such as "#8" is a label. */
  private boolean isComment(Row row) {
    return row.kind() == Row.Kind.COMMENT
        && !Boolean.FALSE.equals(hints.comments())
        && !(row.quoted() > 0 && mayBeRow(row));
  }

  /** Whether a line that starts with # has the cells of a row. */
  public boolean mayBeRow(Row comment) {
    return check.mayBeRow(comment);
  }

  /**
   * Returns the number in a cell, which is NaN for NA. When all rows have been read, a column whose
   * decimal mark is still in doubt is refused.
   */
  public double number(Row row, int column) {
    if (notations[column] == null) {
      notations[column] = new Notation(this);
    }
    return Objects.requireNonNull(notations[column]).read(row.text(column), row.line(), column);
  }

  /** Returns where a cell is: its file, line and column. */
  public String place(Row row, int column) {
    return place(row.line(), column);
  }

  String place(long line, int column) {
    String name = line == header().line() ? "" : header().text(column);
    return place(path, line, column)
        + (name.isEmpty() || Cells.isNumber(name) ? "" : " (" + abridge(name) + ")");
  }

  /** Returns where a cell is, for a caller that no longer has the file's reader. */
  public static String place(Path path, long line, int column) {
    return path + ", line " + line + ", column " + (column + 1);
  }

  /** Returns an error about a cell. */
  public BadInputException error(Row row, int column, String problem) {
    return error(row.line(), column, problem);
  }

  /** Returns an error about the cell at a line and column. */
  public BadInputException error(long line, int column, String problem) {
    return new BadInputException(place(line, column) + ": " + problem);
  }

  /** Returns {@code cell} as a message shows it. */
  public static String quote(String cell) {
    return "\"" + abridge(cell) + "\"";
  }

  private static String abridge(String text) {
    return Text.oneLine(text.length() > 60 ? text.substring(0, 60) + "..." : text);
  }

  private static BadInputException unreadable(Path path, IOException e) {
    boolean damaged = e instanceof ZipException || e instanceof EOFException;
    return new BadInputException(
        path
            + ": cannot be read: "
            + (damaged ? "its gzip data is damaged or cut off" : Folders.reason(e)),
        e);
  }
}
