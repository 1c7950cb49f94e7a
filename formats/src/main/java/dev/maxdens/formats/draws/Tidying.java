package dev.maxdens.formats.draws;

import dev.maxdens.core.support.Require;
import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.table.TableReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a chain's rows into its draws: without warm-up, in order, and with a column for each. */
final class Tidying {
  private final TableReader table;
  private final Dialect dialect;
  private final Columns columns;
  private final NumberTable numbers;
  private final Remarks remarks;
  private final Set<Integer> usedAsIndices = new HashSet<>();

  Tidying(
      TableReader table, Dialect dialect, Columns columns, NumberTable numbers, Remarks remarks) {
    this.numbers = numbers;
    this.table = table;
    this.dialect = dialect;
    this.columns = columns;
    this.remarks = remarks;
  }

  ChainData apply(ChainRows chain) {
    int[] rows = withoutWarmUp(chain);
    double[] counts = chain.counter.size() == 0 ? new double[0] : chain.counter.select(rows);
    long distinct = isRising(counts) ? counts.length : Arrays.stream(counts).distinct().count();
    if (columns.variables.isEmpty()) {
      throw table.error(table.header(), 0, "no column holds draws of a variable");
    }
    boolean isLong =
        !columns.indices.isEmpty() || (distinct < counts.length && 2 * distinct <= counts.length);
    if (!isLong && !isRising(counts)) {
      rows = inOrder(rows, counts, distinct, chain.source);
    } else if (!isLong && counts.length == 0) {
      chain.labels.forEach(this::warnOfGroups);
    }
    double[] divergent = chain.divergent.size() == 0 ? new double[0] : chain.divergent.select(rows);
    long divergences = Arrays.stream(divergent).filter(flag -> flag > 0).count();
    Map<String, Column> draws = select(chain, rows);
    if (isLong) {
      LongTable pivot = new LongTable(table, columns, chain, rows, counts, fetch(draws));
      draws.clear();
      pivot.widen(chain.source, remarks).forEach((name, own) -> draws.put(name, Column.of(own)));
      usedAsIndices.addAll(pivot.indexColumns());
      divergences /= pivot.rowsPerDraw();
      divergent = new double[0];
    }
    if (divergences > 0) {
      remarks
          .warnings()
          .add(
              chain.source
                  + ": the sampler reports "
                  + divergences
                  + " divergent draws, so the estimates may be biased.");
    }
    return new ChainData(chain.source, placesOfNames(), draws, divergent);
  }

  /**
   * Returns where each variable's name stands in the file, for errors. The function must not refer
   * to the reader, which holds the file's first rows and may be large.
   */
  private Function<String, String> placesOfNames() {
    Map<String, Integer> byName = columns.variables;
    Path path = table.path();
    long line = table.header().line();
    return name -> TableReader.place(path, line, byName.getOrDefault(name, 0));
  }

  /** Returns each variable in these {@code rows} of a chain. */
  private Map<String, Column> select(ChainRows chain, int[] rows) {
    IntFunction<Column> byNumber =
        numbers.columns(Arrays.stream(rows).map(row -> (int) chain.places.get(row)).toArray());
    Map<String, Column> selected = new LinkedHashMap<>();
    columns.variables.keySet().forEach(name -> selected.put(name, byNumber.apply(selected.size())));
    return selected;
  }

  /** A long table must be in memory to be turned into a wide one. */
  private Map<String, double[]> fetch(Map<String, Column> selected) {
    Require.memory(
        "reading the long table " + table.path(),
        table.bytesToHold(),
        "thin the draws, or save a column for each variable");
    Map<String, double[]> values = new LinkedHashMap<>();
    selected.forEach((name, column) -> values.put(name, column.draws().get()));
    return values;
  }

  private int[] withoutWarmUp(ChainRows chain) {
    int leading =
        Math.min(
            chain.rows, dialect.leadingRows(chain.source, chain.comments, chain.rows, remarks));
    int[] rows =
        IntStream.range(leading, chain.rows)
            .filter(i -> chain.warmUp.size() == 0 || !(chain.warmUp.get(i) > 0))
            .toArray();
    if (leading + rows.length < chain.rows) {
      remarks
          .notes()
          .add(
              chain.source
                  + ": dropped the "
                  + (chain.rows - leading - rows.length)
                  + " rows that it marks as warm-up.");
    }
    return rows;
  }

  private static boolean isRising(double[] values) {
    return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }

  /** A table is sorted by its counter. A log is left as it is: its job was restarted. */
  private int[] inOrder(int[] rows, double[] counts, long distinct, String source) {
    if (dialect.isLog()) {
      remarks
          .warnings()
          .add(
              source
                  + ": "
                  + table.header().text(columns.of(ColumnRole.ITERATION))
                  + " goes back or repeats, as after a restart; all rows were read as one chain, in the order of the file.");
      return rows;
    } else if (distinct < counts.length) {
      throw LongTable.ambiguity(table, columns);
    }
    return IntStream.range(0, counts.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> counts[i]))
        .mapToInt(i -> rows[i])
        .toArray();
  }

  /** With no counter, nothing tells a remark from an index or a chain. */
  private void warnOfGroups(int column, List<String> labels) {
    Collection<Long> sizes =
        labels.stream()
            .collect(Collectors.groupingBy(label -> label, Collectors.counting()))
            .values();
    if (sizes.size() > 1 && Set.copyOf(sizes).size() == 1 && labels.size() >= 4 * sizes.size()) {
      String name = table.header().text(column);
      String warning =
          table.path()
              + ": "
              + name
              + " divides the rows into "
              + sizes.size()
              + " equal groups, which were pooled. If they are variables or chains, add --column "
              + name
              + "=index or --column "
              + name
              + "=chain.";
      if (!remarks.warnings().contains(warning)) {
        remarks.warnings().add(warning);
      }
    }
  }

  /** Notes the columns that nothing was read from. */
  void report() {
    List<String> skipped = new ArrayList<>(columns.skipped);
    columns.texts.stream()
        .filter(c -> !usedAsIndices.contains(c))
        .forEach(c -> skipped.add(table.header().text(c) + " (text)"));
    if (!skipped.isEmpty()) {
      String first = String.join(", ", skipped.subList(0, Math.min(skipped.size(), 30)));
      remarks
          .notes()
          .add(
              "Skipped columns: "
                  + first
                  + (skipped.size() > 30 ? " and " + (skipped.size() - 30) + " more." : "."));
    }
  }
}
