package dev.maxdens.formats;

import dev.maxdens.core.support.Require;
import dev.maxdens.formats.channels.ChannelMap;
import dev.maxdens.formats.table.Channels;
import dev.maxdens.formats.table.Notation;
import dev.maxdens.formats.table.Row;
import dev.maxdens.formats.table.TableReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table of non-negative numbers with a label for each row and column, and their places. */
final class LabelledMatrix {
  /** A label, and the line of its row or the index of its column. */
  record Label(String text, long position) {}

  /** A negative number nearer to 0 than this is the round-off of a solver. */
  private static final double ROUND_OFF = 1e-9;

  private static final int MOST_LABEL_COLUMNS = 5;
  private static final int COLUMNS_SEARCHED = 8;

  final List<Label> rows = new ArrayList<>();
  final List<Label> columns = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();
  private final TableReader table;
  private final List<Integer> labelColumns;

  /** All its columns hold the same kind of number, and so are written in one way. */
  private final Notation notation;

  /** Reads {@code table}. Its rows are labelled by the columns that best fit {@code known}. */
  LabelledMatrix(TableReader table, Predicate<String> known) {
    this.table = table;
    Row header = table.header();
    notation = new Notation(table);
    if (table.sample().isEmpty()) {
      throw table.error(header, 0, "there are no rows below the header");
    }
    Require.memory("reading " + table.path(), table.bytesToHold(), "split the table");
    List<Integer> text = IntStream.range(0, header.width()).filter(table::isText).boxed().toList();
    labelColumns = chooseLabels(text, known);
    if (known.test(rowLabel(header))
        && (header.numbers() > 0
            || Channels.SBS96.contains(Channels.canonical(rowLabel(header))))) {
      throw table.error(
          header, 0, "the first row is a channel; add a header that names the columns");
    }
    for (int c = 0; c < header.width(); c++) {
      boolean unnamed = header.text(c).isEmpty();
      if (labelColumns.contains(c) || (unnamed && (c == 0 || table.isBlank(c)))) {
        continue;
      }
      String name = unnamed ? Integer.toString(c + 1) : TableReader.quote(header.text(c));
      if (table.isText(c)) {
        notes.add(table.path() + ": skipped the text column " + name + ".");
      } else if (table.isIndex(c) && !known.test(header.text(c))) {
        notes.add(table.path() + ": skipped the column " + name + ", which numbers the rows.");
      } else if (unnamed) {
        throw table.error(header, c, "the column has no name; give it one, or delete it");
      } else {
        columns.add(new Label(header.text(c), c));
      }
    }
    if (columns.isEmpty()) {
      throw table.error(header, 0, "no column holds numbers");
    }
    table.forEachRow(this::add);
    notation.requireCertain(false);
    notes.addAll(0, table.notes());
  }

  /** One column, or several that make up a channel; failing both, that of the names. */
  private List<Integer> chooseLabels(List<Integer> text, Predicate<String> known) {
    List<List<Integer>> candidates = new ArrayList<>(List.of(List.of(NameColumn.of(table, text))));
    List<Integer> few = text.stream().limit(COLUMNS_SEARCHED).toList();
    few.forEach(column -> candidates.add(List.of(column)));
    few.forEach(
        first ->
            few.stream()
                .filter(second -> second > first)
                .forEach(second -> candidates.add(List.of(first, second))));
    for (int first : few) {
      for (int end = first + 2;
          end <= Math.min(first + MOST_LABEL_COLUMNS, table.header().width() - 1);
          end++) {
        candidates.add(IntStream.range(first, end).boxed().toList());
      }
    }
    List<Integer> best = candidates.get(0);
    long most = 0;
    for (List<Integer> candidate : candidates) {
      List<String> labels =
          table.sample().stream().map(row -> label(row, candidate)).distinct().toList();
      long score =
          labels.stream()
              .mapToLong(label -> known.test(label) ? 2 : ChannelMap.isChannel(label) ? 1 : 0)
              .sum();
      // The first rows may all have one strand, so a column that adds to a label is always taken.
      if (score > most || (score == most && score > 0 && candidate.containsAll(best))) {
        best = candidate;
        most = score;
      }
    }
    return best;
  }

  private static String label(Row row, List<Integer> columns) {
    return columns.stream().map(row::text).collect(Collectors.joining(","));
  }

  /** Whether the rows' labels stand under a heading such as "sample". */
  boolean hasRowsOfSamples() {
    return rowLabel(table.header()).matches("(?i).*(sample|specimen|patient|donor|tumou?r).*");
  }

  boolean hasLabelsOfSeveralColumns() {
    return labelColumns.size() > 1;
  }

  private String rowLabel(Row row) {
    return label(row, labelColumns);
  }

  private void add(Row row) {
    if (rowLabel(row).isEmpty()) {
      throw table.error(row, labelColumns.get(0), "the row has no label");
    }
    double[] numbers = new double[columns.size()];
    for (int c = 0; c < numbers.length; c++) {
      int column = (int) columns.get(c).position();
      String cell = row.text(column);
      double number = notation.read(cell, row.line(), column);
      numbers[c] = number <= 0 && number > -ROUND_OFF ? 0 : number;
      if (!(numbers[c] >= 0 && numbers[c] < Double.POSITIVE_INFINITY)) {
        throw table.error(
            row,
            column,
            TableReader.quote(cell)
                + (numbers[c] < 0 ? " is negative" : " is missing or infinite"));
      }
    }
    rows.add(new Label(rowLabel(row), row.line()));
    values.add(numbers);
  }

  double get(int row, int column) {
    return values.get(row)[column];
  }

  /** Returns the place of a cell; with row −1, of a column's label, and with column −1, a row's. */
  String place(int row, int column) {
    Row line = row < 0 ? table.header() : new Row(rows.get(row).position(), List.of());
    return table.place(
        line, column < 0 ? labelColumns.get(0) : (int) columns.get(column).position());
  }
}
