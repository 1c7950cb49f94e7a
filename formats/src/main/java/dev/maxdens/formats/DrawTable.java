package dev.maxdens.formats;

import dev.maxdens.formats.table.Row;
import dev.maxdens.formats.table.TableReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table with a column for each variable and a row for each draw. */
final class DrawTable {
  private static final Set<String> CHAIN_NAMES =
      Set.of(".chain", "chain", "chain__", "replicate_id");
  private static final Set<String> COUNTER_NAMES = Set.of("sample", "state", "gen", "draw");
  private static final Set<String> ITERATION_NAMES = Set.of(".iteration", "iteration", "iter");

  private final TableReader table;
  private final Dialect dialect;
  private final Remarks remarks;

  /** The columns to read, by the variable's name. */
  private final Map<String, Integer> columns = new LinkedHashMap<>();

  private final List<String> skipped = new ArrayList<>();
  private int chainColumn = -1;

  DrawTable(TableReader table, Remarks remarks) {
    this.table = table;
    this.dialect = Dialect.of(table);
    this.remarks = remarks;
    classifyColumns();
  }

  private void classifyColumns() {
    Row header = table.header();
    if (header.numbers() == header.width()
        && !header.cells().stream().allMatch(name -> name.matches("\\d+"))) {
      throw table.error(
          header, 0, "the first row holds numbers; add a header that names the variables");
    }
    for (int c = 0; c < header.width(); c++) {

      String name = header.text(c);
      if (chainColumn < 0 && CHAIN_NAMES.contains(name.toLowerCase(Locale.ROOT))) {
        chainColumn = c;
        continue;
      }
      if (name.equalsIgnoreCase(".draw") || (name.isEmpty() && c == 0)) {
        continue;
      }
      if (table.isBlank(c)) {
        if (!name.isEmpty() && table.sample().size() > 1) {
          remarks
              .warnings()
              .add(
                  table.place(header, c)
                      + ": "
                      + TableReader.quote(name)
                      + " has no values and was skipped; check that the names line up with the columns.");
        }
      } else if (table.isText(c)) {
        skipped.add(name + " (text)");
      } else if (name.isEmpty()) {
        throw table.error(header, c, "the column has no name");
      } else if (Dialect.isSamplerColumn(name) && !name.equals("divergent__")) {
        skipped.add(name);
      } else if (columns.put(dialect.variable(name), c) != null) {
        throw table.error(
            header, c, "the name " + TableReader.quote(name) + " stands twice in the header");
      }
    }
  }

  List<ChainData> read() {
    int[] indices = columns.values().stream().mapToInt(Integer::intValue).toArray();
    Map<String, Series[]> chains = new LinkedHashMap<>();
    new WholeRows(table, dialect.isLog(), remarks)
        .forEach(
            row -> {
              String chain = chainColumn < 0 ? "" : row.text(chainColumn);
              if (chainColumn >= 0 && chain.isEmpty()) {
                throw table.error(row, chainColumn, "the cell is empty");
              }
              Series[] series =
                  chains.computeIfAbsent(
                      chain,
                      name ->
                          Stream.generate(Series::new)
                              .limit(indices.length)
                              .toArray(Series[]::new));
              for (int v = 0; v < indices.length; v++) {
                series[v].add(table.number(row, indices[v]));
              }
            });
    if (chains.isEmpty()) {
      throw table.error(table.header(), 0, "there are no draws below the header");
    }
    int warmUp = dialect.declaredWarmUp(table);
    List<ChainData> result = new ArrayList<>();
    for (String chain :
        chains.keySet().stream()
            .sorted(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()))
            .toList()) {
      result.add(finish(chain, Objects.requireNonNull(chains.remove(chain)), warmUp));
    }
    report(result, warmUp);
    return result;
  }

  private ChainData finish(String chain, Series[] series, int warmUp) {
    Map<String, double[]> values = new LinkedHashMap<>();
    columns.keySet().forEach(name -> values.put(name, series[values.size()].toArray()));
    Arrays.fill(series, new Series());
    String source = table.path() + (chain.isEmpty() ? "" : " (chain " + chain + ")");
    for (String name : List.copyOf(values.keySet())) {
      double[] counts = Objects.requireNonNull(values.get(name));
      if (isCounter(name, counts)) {
        values.remove(name);
        putInOrder(values, name, counts, source);
      }
    }
    if (warmUp > 0) {
      values.replaceAll(
          (name, draws) -> Arrays.copyOfRange(draws, Math.min(warmUp, draws.length), draws.length));
    }
    double[] divergent = values.remove("divergent__");
    long divergences =
        divergent == null ? 0 : Arrays.stream(divergent).filter(flag -> flag > 0).count();
    if (divergences > 0) {
      remarks
          .warnings()
          .add(
              source
                  + ": Stan reports "
                  + divergences
                  + " divergent draws, so the estimates may be biased.");
    }
    if (values.isEmpty()) {
      throw table.error(table.header(), 0, "no column holds draws of a variable");
    }
    return new ChainData(
        source, name -> table.place(table.header(), columns.getOrDefault(name, 0)), values);
  }

  /** A variable may well be called "state" or "sample", so those must also start by rising. */
  private static boolean isCounter(String name, double[] values) {
    String lower = name.toLowerCase(Locale.ROOT);
    boolean named =
        ITERATION_NAMES.contains(lower)
            || (COUNTER_NAMES.contains(lower)
                && isRising(Arrays.copyOf(values, Math.min(values.length, 10))));
    return named && Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  /** A table is sorted by its counter. A log is left as it is: its job was restarted. */
  private void putInOrder(
      Map<String, double[]> values, String counter, double[] counts, String source) {
    if (isRising(counts)) {
      return;
    }
    long distinct = Arrays.stream(counts).distinct().count();
    if (dialect.isLog() && 2 * distinct > counts.length) {
      remarks
          .warnings()
          .add(
              source
                  + ": "
                  + counter
                  + " goes back or repeats, as after a restart; all rows were read as one chain, in the order of the file.");
    } else if (distinct < counts.length) {
      throw table.error(
          table.header(),
          columns.getOrDefault(counter, 0),
          counter
              + " repeats within a chain; give each variable a column of its own, and tell chains apart by a column .chain");
    } else {
      int[] order =
          IntStream.range(0, counts.length)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> counts[i]))
              .mapToInt(i -> i)
              .toArray();
      values.replaceAll((name, draws) -> Arrays.stream(order).mapToDouble(i -> draws[i]).toArray());
    }
  }

  private static boolean isRising(double[] values) {
    return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }

  private void report(List<ChainData> chains, int warmUp) {
    int draws = chains.stream().mapToInt(ChainData::length).sum();
    remarks
        .notes()
        .add(
            table.path()
                + ": "
                + dialect.label
                + ", "
                + draws
                + " draws"
                + (chains.size() > 1 ? " in " + chains.size() + " chains" : "")
                + (warmUp > 0
                    ? ", after dropping the " + warmUp + " that it declares to be warm-up"
                    : "")
                + ".");
    table.titleNote().ifPresent(remarks.notes()::add);
    if (!skipped.isEmpty()) {
      remarks.notes().add("Skipped columns: " + String.join(", ", skipped) + ".");
    }
  }
}
