package dev.maxdens.formats;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.formats.table.Cells;
import dev.maxdens.formats.table.DataColumn;
import dev.maxdens.formats.table.Row;
import dev.maxdens.formats.table.TableReader;
import dev.maxdens.formats.table.Totals;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * A table of data, read by the names of its columns. The file may be CSV or other delimited text,
 * as spreadsheets and R save it. Every array is fresh, and has an element for each row. A cell that
 * will not do, or a table that can be read in two ways, is a {@link BadInputException} that names
 * the line and says how to settle it.
 */
public final class DataTable {
  /** Beside its cells, a row takes its line number and its place in one column of numbers. */
  private static final int BYTES_PER_ROW = Integer.BYTES + Double.BYTES;

  /** A cell that is held as text also takes its length, and perhaps its value. */
  private static final int MOST_BYTES_BESIDE_TEXT = 13;

  /** What a column takes even if it is empty: its name, and its part of the first rows. */
  private static final int BYTES_PER_COLUMN = 1000;

  /** The header of an array, and the reference to it. */
  private static final int BYTES_PER_ARRAY = 20;

  /** Memory is forecast from the first row, and again after each so many. */
  private static final int ROWS_PER_FORECAST = 1 << 14;

  private final TableReader reader;
  private final List<String> names;
  private final DataColumn[] cells;
  private int[] lines = new int[0];
  private int rows;

  private DataTable(TableReader reader, boolean keepTotals) {
    this.reader = reader;
    Row header = reader.header();
    names = IntStream.range(0, header.width()).mapToObj(c -> normal(header.text(c))).toList();
    cells = new DataColumn[names.size()];
    Arrays.setAll(cells, c -> new DataColumn(reader, c));
    int[] summed =
        IntStream.range(0, cells.length)
            .filter(c -> !keepTotals && !names.get(c).isEmpty() && cells[c].holdsNumbers())
            .toArray();
    Totals totals = new Totals(reader, summed);
    reader.forEachRow(
        row -> {
          // Files that were joined repeat their header.
          if (!reader.repeatsHeader(row)) {
            totals.add(row, add(row, summed));
          }
        });
    if (rows == 0) {
      throw reader.error(header, 0, "there are no rows below the header");
    }
    totals.requireNone(reader.hints().offer("keepTotals()"));
  }

  /** Reads a file whose first row names the columns. */
  public static DataTable read(Path file) {
    return read(file, new DataLayout());
  }

  /**
   * As {@link #read(Path)}, but takes the word of {@code layout} over what the content suggests.
   */
  public static DataTable read(Path file, DataLayout layout) {
    return new DataTable(TableReader.open(file, layout.hints()), layout.keepTotals);
  }

  /** Adds a row, and returns its numbers in the {@code summed} columns. */
  private double[] add(Row row, int[] summed) {
    double[] values = new double[summed.length];
    for (int c = 0, next = 0; c < cells.length; c++) {
      double value = cells[c].add(row);
      if (next < summed.length && summed[next] == c) {
        values[next++] = value;
      }
    }
    if (rows % ROWS_PER_FORECAST == 0) {
      Require.memory("reading " + reader.path(), forecastBytes(row), "keep fewer rows or columns");
    }
    if (rows == lines.length) {
      lines = Arrays.copyOf(lines, (int) Math.max(rows + 1L, Math.min(2L * rows, reader.lines())));
    }
    lines[rows++] = (int) row.line();
    return values;
  }

  /** However long the first cells are, no later one takes much more than its text in the file. */
  private double forecastBytes(Row latest) {
    double toCome =
        Math.min(
            packedBytes() / (rows + 1.0) * (reader.lines() - latest.line()),
            reader.bytes() + (double) MOST_BYTES_BESIDE_TEXT * cells.length * reader.lines());
    return packedBytes()
        + toCome
        + (double) BYTES_PER_ROW * reader.lines()
        + (double) BYTES_PER_COLUMN * cells.length;
  }

  private double packedBytes() {
    return (double) Arrays.stream(cells).mapToLong(DataColumn::bytes).sum();
  }

  private static String normal(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the names of the columns, in order. */
  public List<String> columns() {
    return names.stream().filter(name -> !name.isEmpty()).toList();
  }

  /** Returns a column of finite numbers. TRUE is 1, and FALSE 0. */
  public double[] numbers(String name) {
    return cells[place(name)].numbers(false, false);
  }

  /** As {@link #numbers}, with NaN for a cell that is empty or NA. */
  public double[] numbersOrNaN(String name) {
    return cells[place(name)].numbers(true, false);
  }

  /** Returns some columns of numbers side by side, row by row: a design matrix. */
  public double[][] matrix(String... columns) {
    return sideBySide(columns, false);
  }

  /** As {@link #matrix}, with NaN for a cell that is empty or NA. */
  public double[][] matrixOrNaN(String... columns) {
    return sideBySide(columns, true);
  }

  private double[][] sideBySide(String[] columns, boolean gaps) {
    Require.memory(
        "a matrix of " + rows + " rows and " + columns.length + " columns, with its table,",
        packedBytes() + (double) rows * (Double.BYTES * columns.length + BYTES_PER_ARRAY),
        "ask for fewer columns");
    double[][] matrix = new double[rows][columns.length];
    for (int c = 0; c < columns.length; c++) {
      double[] column = cells[place(columns[c])].numbers(gaps, false);
      for (int i = 0; i < rows; i++) {
        matrix[i][c] = column[i];
      }
    }
    return matrix;
  }

  /** Returns a column of whole numbers. */
  public int[] wholeNumbers(String name) {
    int column = place(name);
    double[] numbers = cells[column].numbers(false, true);
    if (Arrays.stream(numbers).anyMatch(x -> x != (int) x)) {
      cells[column].forEachText(
          (cell, i) -> {
            if (numbers[i] != (int) numbers[i]) {
              boolean large = Math.abs(numbers[i]) > Integer.MAX_VALUE;
              throw fault(cell, i, column, large ? "is too large" : "is not a whole number");
            }
          });
    }
    return Arrays.stream(numbers).mapToInt(x -> (int) x).toArray();
  }

  /** Returns each row's group: the place of its label among the {@link #labels}, from 0. */
  public int[] groups(String name) {
    Map<String, Integer> places = new HashMap<>();
    labels(name).forEach(label -> places.put(label, places.size()));
    int[] groups = new int[rows];
    cells[place(name)].forEachText(
        (cell, i) -> groups[i] = Objects.requireNonNull(places.get(normal(cell))));
    return groups;
  }

  /**
   * Returns the distinct labels of a column, in order: by value if all are numbers, and else by
   * their text. A label that is empty, or is NA or its like, is an error.
   */
  public List<String> labels(String name) {
    int column = place(name);
    Set<String> labels = new TreeSet<>();
    cells[column].forEachText((cell, i) -> labels.add(normal(cell)));
    if (labels.stream().anyMatch(label -> isMissing(label, labels))) {
      cells[column].forEachText(
          (cell, i) -> {
            if (isMissing(cell, labels)) {
              throw fault(
                  cell,
                  i,
                  column,
                  "has no label; give it one or remove its row"
                      + (cell.isEmpty()
                          ? ""
                          : reader.hints().offer("missing(), if that is its label")));
            }
          });
    }
    boolean numeric = labels.stream().noneMatch(label -> Double.isNaN(Cells.parse(label)));
    return numeric
        ? labels.stream().sorted(Comparator.comparingDouble(Cells::parse)).toList()
        : List.copyOf(labels);
  }

  /** Na and Nan are names, and a minus sign beside a plus sign is a strand or a test's result. */
  private boolean isMissing(String label, Set<String> labels) {
    return reader.hints().isGap(label)
        && (reader.hints().missing() != null
            || !(label.matches("Nan?") || (label.equals("-") && labels.contains("+"))));
  }

  private BadInputException fault(String cell, int row, int column, String problem) {
    return new BadInputException(cells[column].fault(lines[row], cell, problem));
  }

  /** A name in another case will do, if none has this one. */
  private int place(String name) {
    String given = normal(name);
    List<String> alike = names.stream().filter(given::equalsIgnoreCase).distinct().toList();
    String wanted = alike.size() == 1 ? alike.get(0) : given;
    int place = names.indexOf(wanted);
    if (place < 0) {
      throw new BadInputException(
          reader.path()
              + ": no column is named "
              + TableReader.quote(name)
              + "; there are "
              + Text.some(columns())
              + " on line "
              + reader.header().line()
              + ". If that line is not the header, delete any title above the true one"
              + reader.hints().offer("headerLine(…)"));
    } else if (place != names.lastIndexOf(wanted)) {
      throw reader.error(
          reader.header(),
          names.lastIndexOf(wanted),
          "a second column is named " + TableReader.quote(name));
    }
    return place;
  }
}
