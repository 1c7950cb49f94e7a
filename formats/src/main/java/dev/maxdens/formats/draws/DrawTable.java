package dev.maxdens.formats.draws;

import dev.maxdens.core.support.Require;
import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.table.Row;
import dev.maxdens.formats.table.TableReader;
import dev.maxdens.formats.table.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the chains of a table, by what its {@link Dialect} says of each column. */
public final class DrawTable {
  /** A longer cell, such as a tree, is no index, and is not kept. */
  private static final int LONGEST_LABEL = 200;

  /** The memory that each row takes while it is read, apart from its numbers. */
  private static final double BYTES_OF_ROW = 40;

  private final TableReader table;
  private final Dialect dialect;
  private final Columns columns;
  private final Remarks remarks;
  private final int[] variableColumns;
  private final List<Integer> labelColumns;
  private final Totals totals;
  private final NumberTable numbers;
  private final Map<String, String> sharedLabels = new HashMap<>();

  /** The chains under each header of the file, by their labels. */
  private final List<Map<String, ChainRows>> parts = new ArrayList<>(List.of(new HashMap<>()));

  private List<String> comments;
  private final List<String> recentComments = new ArrayList<>();
  private boolean afterHeader;
  private int otherRows;

  /** Recognises {@code table}. The roles that are {@code given}, by name, overrule its dialect. */
  public DrawTable(
      TableReader table, Map<String, ColumnRole> given, Storage storage, Remarks remarks) {
    Require.memory(
        "reading " + table.path(),
        BYTES_OF_ROW * table.lines() + TableReader.BYTES_OF_COLUMN * table.header().width(),
        "thin the draws, or keep fewer columns");
    this.table = table;
    this.remarks = remarks;
    dialect = Dialect.of(table);
    columns = new Columns(table, dialect, given, remarks);
    variableColumns = columns.variables.values().stream().mapToInt(c -> c).toArray();
    labelColumns = Stream.concat(columns.indices.stream(), columns.texts.stream()).toList();
    totals = new Totals(table, mayHaveTotals() ? variableColumns : new int[0]);
    numbers = new NumberTable(storage, variableColumns.length, table.lines());
    comments = table.preamble();
  }

  /** Returns the first rows, without repeats of the header, and without one that may be cut off. */
  static Stream<Row> firstRows(TableReader table) {
    return table.sample().stream()
        .filter(
            row ->
                !isHeading(table, row)
                    && !(table.isUnfinished(row) && row.width() < table.header().width()));
  }

  /** Files that were joined with cat repeat their header, and those of MrBayes their title. */
  static boolean isHeading(TableReader table, Row row) {
    return row.text(0).startsWith("[ID:") || table.repeatsHeader(row);
  }

  /** Whether the rows are the steps of Markov chains. */
  public boolean isMarkov() {
    return dialect.isMarkov();
  }

  /** Reads the chains. */
  public List<ChainData> read(@Nullable Boolean chainsInColumns) {
    new WholeRows(table, dialect.isLog(), remarks).forEach(this::add, this::addComment);
    numbers.finish();
    totals.requireNone("");
    List<ChainRows> chains = new ArrayList<>();
    Comparator<String> byNumber =
        Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder());
    parts.forEach(
        part -> part.keySet().stream().sorted(byNumber).map(part::get).forEach(chains::add));
    if (chains.isEmpty()) {
      throw table.error(table.header(), 0, "there are no draws below the header");
    }
    int place = remarks.notes().size();
    Tidying tidying = new Tidying(table, dialect, columns, numbers, remarks);
    List<ChainData> result = chains.stream().map(tidying::apply).toList();
    if (result.size() == 1) {
      result = ChainColumns.split(result.get(0), chainsInColumns, remarks);
    }
    int draws = result.stream().mapToInt(ChainData::length).sum();
    remarks
        .notes()
        .add(
            place,
            table.path()
                + ": "
                + dialect.label()
                + ", "
                + draws
                + " draws"
                + (result.size() > 1 ? " in " + result.size() + " chains." : "."));
    remarks.notes().addAll(table.notes());
    if (otherRows > 0) {
      remarks
          .notes()
          .add(
              table.path()
                  + ": skipped "
                  + otherRows
                  + " rows that hold no draw of the posterior.");
    }
    tidying.report();
    return result;
  }

  private void addComment(Row comment) {
    recentComments.add(String.join(",", comment.cells()));
    if (!(dialect instanceof CmdStan) && table.mayBeRow(comment)) {
      remarks.notes().add(table.path() + ": skipped rows that start with #, as comments.");
    }
  }

  private void add(Row row) {
    if (isHeading(table, row)) {
      comments = List.copyOf(recentComments);
      afterHeader = true;
      return;
    }
    recentComments.clear();
    if (dialect.hasRowsOfOtherGroups()
        && Arrays.stream(variableColumns).allMatch(c -> row.text(c).isEmpty())) {
      otherRows++;
      return;
    }
    int counter = columns.of(ColumnRole.ITERATION);
    double count = counter < 0 ? Double.NaN : table.number(row, counter);
    ChainRows chain = chainOf(row, count);
    chain.rows++;
    chain.lastCount = count;
    if (counter >= 0) {
      chain.counter.add(count);
    }
    addFlag(row, ColumnRole.WARMUP, chain.warmUp);
    addFlag(row, ColumnRole.DIVERGENT, chain.divergent);
    double[] values = new double[variableColumns.length];
    for (int v = 0; v < values.length; v++) {
      values[v] = table.number(row, variableColumns[v]);
    }
    chain.places.add(numbers.add(values));
    if (mayHaveTotals()) {
      totals.add(row, values);
    }
    for (int column : labelColumns) {
      String cell = row.text(column);
      chain
          .labels
          .computeIfAbsent(column, c -> new ArrayList<>())
          .add(
              cell.length() > LONGEST_LABEL
                  ? ""
                  : sharedLabels.computeIfAbsent(cell, same -> same));
    }
  }

  /** Only a plain table can end in totals; in a long one, a variable may be the sum of others. */
  private boolean mayHaveTotals() {
    return !dialect.isLog() && columns.of(ColumnRole.ITERATION) < 0 && columns.indices.isEmpty();
  }

  private void addFlag(Row row, ColumnRole role, Series flags) {
    if (columns.of(role) >= 0) {
      flags.add(Flags.read(table, row, columns.of(role)));
    }
  }

  /** A repeated header starts new chains, unless the count goes on across it. */
  private ChainRows chainOf(Row row, double count) {
    int column = columns.of(ColumnRole.CHAIN);
    String label = column < 0 ? "" : row.text(column);
    if (column >= 0 && label.isEmpty()) {
      throw table.error(row, column, "the cell is empty");
    }
    ChainRows known = parts.get(parts.size() - 1).get(label);
    if (afterHeader && known != null && !(count > known.lastCount)) {
      parts.add(new HashMap<>());
    }
    afterHeader = false;
    return parts.get(parts.size() - 1).computeIfAbsent(label, this::newChain);
  }

  private ChainRows newChain(String label) {
    String place =
        (label.isEmpty() ? "" : " (chain " + label + ")")
            + (parts.size() == 1 ? "" : " (part " + parts.size() + ")");
    return new ChainRows(table.path() + place, comments);
  }
}
