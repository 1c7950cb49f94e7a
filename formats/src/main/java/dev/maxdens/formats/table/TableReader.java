package dev.maxdens.formats.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Folders;
import dev.maxdens.core.support.Text;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/**
 * The one reader under every format: a table as people save it, row by row. Its errors name the
 * file, line and column. Not API.
 */
public final class TableReader {
  /** A number with thousands separators, a percentage, an accountant's negative, or a gap. */
  private static final Pattern DRESSED_NUMBER =
      Pattern.compile(
          "[-+]?(\\d{1,3}([.,'\\h]\\d{3}){1,5}([.,]\\d+)?|[\\d.,]+\\h?[%-]|\\([\\d.,]+\\))|(?i:[-.?]|n/a|null)");

  private final Path path;
  private final TextFile file;
  private final Layout layout;
  private char decimalMark;

  private TableReader(Path path, TextFile file, Layout layout) {
    this.path = path;
    this.file = file;
    this.layout = layout;
  }

  /** Finds the encoding, separator and header of the table in {@code path}. */
  public static TableReader open(Path path) {
    return open(path, true);
  }

  /**
   * As {@link #open(Path)}; unless it is {@code numeric}, a row of text is not taken for a header.
   */
  public static TableReader open(Path path, boolean numeric) {
    try {
      TextFile file = new TextFile(path);
      Layout layout = Layout.of(file, numeric);
      if (layout == null) {
        throw new BadInputException(path + ": the file holds no table");
      }
      if (layout.header().cells().stream().anyMatch(cell -> cell.indexOf('\0') >= 0)) {
        throw new BadInputException(path + ": this is not a text file");
      }
      return new TableReader(path, file, layout);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /** Opens a CSV file that maxdens wrote, where there is nothing to guess. */
  public static TableReader openOwn(Path path) {
    try {
      TextFile file = new TextFile(path);
      try (BufferedReader reader = file.open()) {
        Row header = Separator.COMMA.split(1, Objects.requireNonNullElse(reader.readLine(), ""));
        return new TableReader(
            path, file, new Layout(Separator.COMMA, List.of(), header, List.of()));
      }
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /** Returns the file's path. */
  public Path path() {
    return path;
  }

  /** Returns the lines above the header. */
  public List<String> preamble() {
    return layout.preamble();
  }

  /** Returns a note on the text that was passed over above the header, if there is any. */
  public Optional<String> titleNote() {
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

  /** Returns an upper bound on the number of rows. */
  public long lines() {
    return file.lines();
  }

  /** Returns the memory that its numbers take while they are read, with their columns' names. */
  public double bytesToHold() {
    return (20.0 * lines() + 1000) * header().width();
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
    int balance = 0;
    for (Row row : sample()) {
      String cell = row.text(column);
      if (Cells.isNumber(cell) || DRESSED_NUMBER.matcher(cell).matches()) {
        balance -= column == 0 ? 1 : 4; // Labels in the first column are often partly numbers.
      } else if (!cell.isEmpty()) {
        balance++;
      }
    }
    return balance > 0;
  }

  /** Whether there are rows, and the first of them have nothing in {@code column}. */
  public boolean isBlank(int column) {
    return !sample().isEmpty() && sample().stream().allMatch(row -> row.text(column).isEmpty());
  }

  /** Passes each row below the header to {@code action}. */
  public void forEachRow(Consumer<Row> action) {
    forEachRow(action, comment -> {});
  }

  /** As above, and passes each comment there to {@code comments}, split as a row would be. */
  public void forEachRow(Consumer<Row> action, Consumer<Row> comments) {
    Separator separator = layout.separator();
    long line = header().line();
    try (CsvReader<CsvRecord> records = separator.parse(file.open())) {
      for (CsvRecord record : records) {
        line = record.getStartingLineNumber();
        Row row = separator.row(record);
        if (line > header().line() && record.isComment() && row.width() == 0) {
          comments.accept(separator.split(line, record.getField(0)));
        } else if (line > header().line() && row.width() > 0) {
          if (row.width() > header().width()) {
            throw error(
                row,
                header().width(),
                "the row has "
                    + row.width()
                    + " cells, but the header on line "
                    + header().line()
                    + " has "
                    + header().width());
          }
          action.accept(row);
        }
      }
    } catch (CsvParseException e) {
      throw new BadInputException(
          path
              + ", after line "
              + line
              + ": a quote is never closed, or a cell holds over 16 million characters",
          e);
    } catch (IOException e) {
      throw unreadable(path, e);
    } catch (UncheckedIOException e) {
      throw unreadable(path, new IOException(e));
    }
  }

  /** Returns the number in a cell, which is NaN for NA. A file must keep to one decimal mark. */
  public double number(Row row, int column) {
    String cell = column < row.width() ? row.cells().get(column) : "";
    double value = Cells.parse(cell);
    if (Double.isNaN(value) && !Cells.isMissing(cell)) {
      throw error(
          row, column, cell.isEmpty() ? "the cell is empty" : quote(cell) + " is not a number");
    }
    if (cell.indexOf('E') >= 0) {
      return value; // Spreadsheets may leave these as they found them, and they hold no thousands.
    }
    if (decimalMark == 0) {
      decimalMark = cell.indexOf('.') >= 0 ? '.' : cell.indexOf(',') >= 0 ? ',' : 0;
    } else if (cell.indexOf(decimalMark == '.' ? ',' : '.') >= 0) {
      throw error(
          row,
          column,
          quote(cell)
              + " does not use the decimal mark '"
              + decimalMark
              + "' of the cells before it; remove any thousands separators");
    }
    return value;
  }

  /** Returns where a cell is: its file, line and column. */
  public String place(Row row, int column) {
    String name = row.line() == header().line() ? "" : header().text(column);
    return path
        + ", line "
        + row.line()
        + ", column "
        + (column + 1)
        + (name.isEmpty() || Cells.isNumber(name) ? "" : " (" + abridge(name) + ")");
  }

  /** Returns an error about a cell. */
  public BadInputException error(Row row, int column, String problem) {
    return new BadInputException(place(row, column) + ": " + problem);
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
