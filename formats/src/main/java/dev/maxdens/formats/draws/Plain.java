package dev.maxdens.formats.draws;

import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.table.Cells;
import dev.maxdens.formats.table.Row;
import dev.maxdens.formats.table.TableReader;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Any table, whose chains, counters and warm-up are known by their usual names and their look. */
final class Plain implements Dialect {
  private static final Set<String> CHAINS = Set.of("chain", "chain__", "replicate_id");
  private static final Set<String> ITERATIONS = Set.of("iteration", "iter", "iter__");
  private static final Set<String> WARM_UPS = Set.of("warmup", "warm_up", "is_warmup", "warmup__");

  /** A variable may well have one of these names, so it must also start by rising. */
  private static final Set<String> PERHAPS_COUNTERS = Set.of("sample", "state", "gen", "draw");

  private final TableReader table;
  private final int chain;

  Plain(TableReader table) {
    this.table = table;
    List<String> names = table.header().cells();
    chain =
        IntStream.range(0, names.size())
            .filter(c -> CHAINS.contains(lower(names.get(c))))
            .findFirst()
            .orElse(-1);
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  @Override
  public String label() {
    return "table";
  }

  @Override
  public ColumnRole role(int column, String name) {
    String lower = lower(name);
    if (column == chain) {
      return ColumnRole.CHAIN;
    } else if ((ITERATIONS.contains(lower) && isWhole(column))
        || (PERHAPS_COUNTERS.contains(lower) && counts(column, lower))) {
      return ColumnRole.ITERATION;
    } else if (WARM_UPS.contains(lower) && cells(column).allMatch(Flags::isFlag)) {
      return ColumnRole.WARMUP;
    }
    return CmdStan.roleOf(name);
  }

  private Stream<String> cells(int column) {
    return DrawTable.firstRows(table).map(row -> row.text(column));
  }

  boolean isWhole(int column) {
    return cells(column).mapToDouble(Cells::parse).allMatch(value -> value == Math.rint(value));
  }

  /** In a long table a counter repeats, and one called draw may come in any order. */
  private boolean counts(int column, String name) {
    List<Row> rows =
        table.sample().stream()
            .takeWhile(row -> !DrawTable.isHeading(table, row))
            .filter(row -> !table.isUnfinished(row) || row.width() > column)
            .toList();
    double[] first =
        rows.stream()
            .filter(row -> chain < 0 || row.text(chain).equals(rows.get(0).text(chain)))
            .mapToDouble(row -> Cells.parse(row.text(column)))
            .toArray();
    boolean rises =
        IntStream.range(1, Math.min(first.length, 10)).allMatch(i -> first[i] > first[i - 1]);
    boolean neverFalls =
        IntStream.range(1, first.length)
            .allMatch(i -> first[i] == first[i - 1] || first[i] == first[i - 1] + 1);
    boolean repeatsInTurn =
        name.equals("draw")
            ? chain >= 0 || neverFalls
            : name.equals("sample")
                && neverFalls
                && first.length > 0
                && first[first.length - 1] > first[0] + 2;
    return isWhole(column) && (rises || repeatsInTurn);
  }

  /** Whether a column's values come in runs or in turn, as chains do and a variable's would not. */
  static boolean isOrderly(TableReader table, int column) {
    List<String> cells = DrawTable.firstRows(table).map(row -> row.text(column)).toList();
    int distinct = Set.copyOf(cells).size();
    long changes =
        IntStream.range(1, cells.size())
            .filter(i -> !cells.get(i).equals(cells.get(i - 1)))
            .count();
    return changes < distinct
        || IntStream.range(distinct, cells.size())
            .allMatch(i -> cells.get(i).equals(cells.get(i - distinct)));
  }
}
