package dev.maxdens.formats;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Text;
import dev.maxdens.formats.table.Cells;
import dev.maxdens.formats.table.Row;
import dev.maxdens.formats.table.TableReader;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of data, read by the names of its columns. The file may be CSV or other delimited text,
 * as spreadsheets and R save it. Every array is fresh, and has an element for each row. A cell that
 * will not do is a {@link BadInputException} that names its line and column.
 */
public final class DataTable {
  /** 1,200 or 1.200, which is a thousand times more in one country than in another. */
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern GAP = Pattern.compile("(?i)|na|nan|#?n/a|null|[.?-]");

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt):?");

  private final TableReader reader;
  private final List<String> names;
  private final List<Row> rows = new ArrayList<>();

  private DataTable(TableReader reader) {
    this.reader = reader;
    Row header = reader.header();
    names = IntStream.range(0, header.width()).mapToObj(column -> text(header, column)).toList();
    reader.forEachRow(this::add, this::refuseIfRow);
    if (rows.isEmpty()) {
      throw reader.error(header, 0, "there are no rows below the header");
    }
    refuseIfTotal(rows.get(rows.size() - 1));
  }

  /** A spreadsheet's last row often says so, and has the sum of some column. */
  private void refuseIfTotal(Row last) {
    if (rows.size() <= 2 || last.cells().stream().noneMatch(TOTAL.asMatchPredicate())) {
      return;
    }
    for (int column = 0; column < last.width(); column++) {
      int own = column;
      double all =
          rows.stream()
              .mapToDouble(row -> Cells.parse(row.text(own)))
              .filter(Double::isFinite)
              .sum();
      if (all != 0 && Math.abs(2 * Cells.parse(last.text(column)) / all - 1) < 1e-3) {
        throw reader.error(last, column, "this is the total of the rows above; remove its row");
      }
    }
  }

  /** Reads a file whose first row names the columns. */
  public static DataTable read(Path file) {
    return new DataTable(TableReader.open(file, false));
  }

  /** Files that were joined repeat their header. */
  private void add(Row row) {
    if (!row.cells().equals(reader.header().cells()) || row.numbers() == row.width()) {
      rows.add(row);
    }
  }

  private void refuseIfRow(Row comment) {
    if (comment.width() == names.size() && comment.numbers() > 0 && names.size() > 1) {
      throw reader.error(
          comment,
          0,
          "the line starts with #, as a comment does, but looks like a row; put its first cell in quotes, or remove it");
    }
  }

  private static String text(Row row, int column) {
    return Normalizer.normalize(row.text(column), Normalizer.Form.NFC);
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows.size();
  }

  /** Returns the names of the columns, in order. */
  public List<String> columns() {
    return names.stream().filter(name -> !name.isEmpty()).toList();
  }

  /** Returns a column of finite numbers. TRUE is 1, and FALSE 0. */
  public double[] numbers(String name) {
    return numbers(name, false);
  }

  /** As {@link #numbers}, with NaN for a cell that is empty or NA. */
  public double[] numbersOrNaN(String name) {
    return numbers(name, true);
  }

  /** Returns some columns of numbers side by side, row by row: a design matrix. */
  public double[][] matrix(String... columns) {
    return sideBySide(Arrays.stream(columns).map(this::numbers).toList());
  }

  /** As {@link #matrix}, with NaN for a cell that is empty or NA. */
  public double[][] matrixOrNaN(String... columns) {
    return sideBySide(Arrays.stream(columns).map(this::numbersOrNaN).toList());
  }

  private double[][] sideBySide(List<double[]> each) {
    return IntStream.range(0, rows())
        .mapToObj(i -> each.stream().mapToDouble(column -> column[i]).toArray())
        .toArray(double[][]::new);
  }

  /** Returns a column of whole numbers. */
  public int[] wholeNumbers(String name) {
    double[] numbers = numbers(name);
    int column = place(name);
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] != (int) numbers[i]) {
        throw fault(
            rows.get(i),
            column,
            Math.abs(numbers[i]) > Integer.MAX_VALUE ? "is too large" : "is not a whole number");
      }
    }
    refuseIfGrouped(column, ".");
    return Arrays.stream(numbers).mapToInt(x -> (int) x).toArray();
  }

  /** Returns each row's group: the place of its label among the {@link #labels}, from 0. */
  public int[] groups(String name) {
    Map<String, Integer> places = new HashMap<>();
    labels(name).forEach(label -> places.put(label, places.size()));
    int column = place(name);
    return rows.stream()
        .mapToInt(row -> Objects.requireNonNull(places.get(text(row, column))))
        .toArray();
  }

  /**
   * Returns the distinct labels of a column, in order: by value if all are numbers, and else by
   * their text.
   */
  public List<String> labels(String name) {
    int column = place(name);
    Set<String> labels = new TreeSet<>();
    for (Row row : rows) {
      if (row.text(column).isEmpty()
          || row.text(column).equals("NA")
          || row.text(column).equals("#N/A")) {
        throw fault(row, column, "has no label");
      }
      labels.add(text(row, column));
    }
    boolean numeric = labels.stream().noneMatch(label -> Double.isNaN(Cells.parse(label)));
    return numeric
        ? labels.stream().sorted(Comparator.comparingDouble(Cells::parse)).toList()
        : List.copyOf(labels);
  }

  private double[] numbers(String name, boolean gaps) {
    int column = place(name);
    double[] numbers = new double[rows()];
    for (int i = 0; i < numbers.length; i++) {
      Row row = rows.get(i);
      String cell = row.text(column);
      boolean missing = GAP.matcher(cell).matches();
      numbers[i] =
          missing
              ? Double.NaN
              : cell.equalsIgnoreCase("true")
                  ? 1
                  : cell.equalsIgnoreCase("false") ? 0 : reader.number(row, column);
      if (missing ? !gaps : !Double.isFinite(numbers[i])) {
        throw fault(
            row,
            column,
            missing ? "has no number; numbersOrNaN allows that" : "is not a finite number");
      }
    }
    refuseIfGrouped(column, ",");
    return numbers;
  }

  /**
   * Refuses a column in which {@code mark} may separate thousands, as no cell shows that it does
   * not. Other columns can show that only of a comma, where they are not asked to be whole.
   */
  private void refuseIfGrouped(int column, String mark) {
    Optional<Row> doubtful =
        rows.stream().filter(row -> row.text(column).contains(mark)).findFirst();
    if (doubtful.isPresent()
        && rows.stream()
            .flatMap(row -> mark.equals(",") ? row.cells().stream() : Stream.of(row.text(column)))
            .noneMatch(
                cell ->
                    cell.contains(mark)
                        && Cells.isNumber(cell)
                        && !GROUPED.matcher(cell).matches())) {
      throw fault(
          doubtful.get(),
          column,
          "may have a thousands separator or a decimal mark; save the numbers without the former");
    }
  }

  private BadInputException fault(Row row, int column, String fault) {
    return reader.error(
        row,
        column,
        (row.text(column).isEmpty() ? "the empty cell" : TableReader.quote(row.text(column)))
            + " "
            + fault);
  }

  /** A name in another case will do, if none has this one. */
  private int place(String name) {
    String given = Normalizer.normalize(name, Normalizer.Form.NFC);
    List<String> alike = names.stream().filter(given::equalsIgnoreCase).distinct().toList();
    String wanted = alike.size() == 1 ? alike.get(0) : given;
    int place = names.indexOf(wanted);
    if (place < 0) {
      throw new BadInputException(
          reader.path()
              + ": no column is named "
              + TableReader.quote(name)
              + "; there are "
              + Text.some(columns()));
    } else if (place != names.lastIndexOf(wanted)) {
      throw reader.error(
          reader.header(),
          names.lastIndexOf(wanted),
          "a second column is named " + TableReader.quote(name));
    }
    return place;
  }
}
