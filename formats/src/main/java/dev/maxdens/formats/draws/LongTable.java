package dev.maxdens.formats.draws;

import dev.maxdens.core.BadInputException;
import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.table.Cells;
import dev.maxdens.formats.table.TableReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A chain with several rows for each draw, as xarray, pandas, tidybayes and ggmcmc write it. Its
 * indices are the columns that tell those rows apart, and that do so alike in every draw.
 */
final class LongTable {
  private static final Set<String> NAMES_OF_VARIABLES =
      Set.of(".variable", "variable", "parameter", "param", "name", "key", "term", "node");
  private static final Set<String> NAMES_OF_VALUES =
      Set.of(".value", "value", "values", "estimate");

  private final TableReader table;

  private final Map<String, double[]> values;
  private final int rows;

  /** Each index's label in each row, by its column. */
  private final SortedMap<Integer, List<String>> indices = new TreeMap<>();

  /** The rows of each combination of labels, in the order of their draws. */
  private final Map<List<String>, List<Integer>> elements = new LinkedHashMap<>();

  LongTable(
      TableReader table,
      Columns columns,
      ChainRows chain,
      int[] kept,
      double[] counts,
      Map<String, double[]> values) {
    this.table = table;

    this.values = values;
    this.rows = kept.length;
    IntFunction<List<String>> labels =
        c ->
            Arrays.stream(kept).mapToObj(Objects.requireNonNull(chain.labels.get(c))::get).toList();
    columns.indices.forEach(c -> indices.put(c, labels.apply(c)));
    int draws = (int) Arrays.stream(counts).distinct().count();
    if (columns.indices.isEmpty()) {
      columns.texts.forEach(c -> tryAsIndex(c, labels.apply(c), draws));
      for (String name : List.copyOf(values.keySet())) {
        double[] column = Objects.requireNonNull(values.get(name));
        boolean few = values.size() > 1 && Arrays.stream(column).distinct().count() * draws <= rows;
        if (few
            && tryAsIndex(
                Objects.requireNonNull(columns.variables.get(name)),
                Arrays.stream(column).mapToObj(Cells::format).toList(),
                draws)) {
          values.remove(name);
        }
      }
    }
    group();
    for (List<Integer> element : elements.values()) {
      if (counts.length > 0) {
        element.sort(Comparator.comparingDouble(row -> counts[row]));
      }
      boolean whole =
          counts.length == 0
              || (element.size() == draws
                  && element.stream().map(row -> counts[row]).distinct().count() == draws);
      if (!whole || element.size() * elements.size() != rows) {
        throw ambiguity(table, columns);
      }
    }
  }

  static BadInputException ambiguity(TableReader table, Columns columns) {
    int counter = Math.max(0, columns.of(ColumnRole.ITERATION));
    return table.error(
        table.header(),
        counter,
        (columns.of(ColumnRole.ITERATION) < 0 ? "a draw" : table.header().text(counter))
            + " repeats within a chain, and no columns tell its rows apart alike in every draw; name them with --column NAME=index or --column NAME=chain");
  }

  private boolean tryAsIndex(int column, List<String> labels, int draws) {
    // An index that some variables lack is NA there. It counts even if it has only one value.
    int before = labels.contains("NA") ? 0 : Math.max(1, elements.size());
    if (before * draws >= rows) {
      return false;
    }
    indices.put(column, labels);
    group();
    boolean divides =
        Set.copyOf(labels).size() > 1
            && elements.size() > before
            && elements.values().stream().allMatch(element -> element.size() % draws == 0);
    if (!divides) {
      indices.remove(column);
      group();
    }
    return divides;
  }

  private void group() {
    elements.clear();
    for (int i = 0; i < rows; i++) {
      int row = i;
      elements
          .computeIfAbsent(
              indices.values().stream().map(labels -> labels.get(row)).toList(),
              key -> new ArrayList<>())
          .add(row);
    }
  }

  Set<Integer> indexColumns() {
    return indices.keySet();
  }

  int rowsPerDraw() {
    return Math.max(1, elements.size());
  }

  /** Returns the draws of each element of each variable. */
  Map<String, double[]> widen(String source, Remarks remarks) {
    List<String> names = indices.keySet().stream().map(table.header()::text).toList();
    remarks
        .notes()
        .add(
            table.path()
                + ": a long table, with a row for each "
                + String.join(" and ", names)
                + " of a draw.");
    Map<String, double[]> wide = new LinkedHashMap<>();
    values.forEach(
        (name, column) -> {
          Map<List<String>, double[]> draws = new LinkedHashMap<>();
          elements.forEach(
              (key, own) -> draws.put(key, own.stream().mapToDouble(row -> column[row]).toArray()));
          int naming =
              !NAMES_OF_VALUES.contains(name.toLowerCase(Locale.ROOT))
                  ? -1
                  : IntStream.range(0, names.size())
                      .filter(
                          d -> NAMES_OF_VARIABLES.contains(names.get(d).toLowerCase(Locale.ROOT)))
                      .findFirst()
                      .orElse(-1);
          int[] kept =
              IntStream.range(0, names.size())
                  .filter(d -> d != naming && dependsOn(d, draws))
                  .toArray();
          draws.forEach(
              (key, own) -> {
                List<String> labels =
                    Arrays.stream(kept)
                        .mapToObj(key::get)
                        .filter(label -> !label.isEmpty() && !label.equals("NA"))
                        .toList();
                String element =
                    (naming < 0 ? name : key.get(naming))
                        + (labels.isEmpty() ? "" : "[" + String.join(",", labels) + "]");
                double[] earlier = wide.put(element, own);
                if (earlier != null && !Arrays.equals(earlier, own)) {
                  throw new BadInputException(
                      source + ": two variables of the long table would both be named " + element);
                }
              });
        });
    return wide;
  }

  /** A variable that lacks an index is repeated along it. */
  private static boolean dependsOn(int index, Map<List<String>, double[]> draws) {
    Map<List<String>, double[]> others = new HashMap<>();
    for (Map.Entry<List<String>, double[]> element : draws.entrySet()) {
      List<String> rest = new ArrayList<>(element.getKey());
      rest.remove(index);
      double[] earlier = others.putIfAbsent(rest, element.getValue());
      if (earlier != null && !Arrays.equals(earlier, element.getValue())) {
        return true;
      }
    }
    return others.size() == draws.size();
  }
}
