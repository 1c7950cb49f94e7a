package dev.maxdens.formats.draws;

import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.table.TableReader;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The data frame of ArviZ or PyMC. Where it holds several groups, a name is a Python tuple such as
 * {@code ('posterior', 'theta[0]', 0)}.
 */
record ArviZ(Plain plain, boolean grouped) implements Dialect {
  private static final Pattern TUPLE = Pattern.compile("\\('(\\w+)', ?'([^']+)'.*\\)");
  private static final Set<String> TELLING =
      Set.of(
          "diverging",
          "energy_error",
          "max_energy_error",
          "step_size_bar",
          "perf_counter_diff",
          "perf_counter_start",
          "process_time_diff",
          "index_in_trajectory",
          "largest_eigval",
          "smallest_eigval",
          "reached_max_treedepth",
          "tree_depth");
  private static final Set<String> OTHER_STATISTICS =
      Set.of("energy", "n_steps", "step_size", "acceptance_rate");

  static Optional<Dialect> recognise(TableReader table) {
    List<String> names = table.header().cells();
    boolean grouped = names.stream().anyMatch(name -> name.startsWith("('posterior',"));
    boolean statistics =
        names.stream().anyMatch(TELLING::contains)
            && (names.stream().filter(ArviZ::isStatistic).count() > 1
                || names.containsAll(List.of("chain", "draw", "diverging")));
    return grouped || statistics
        ? Optional.of(new ArviZ(new Plain(table), grouped))
        : Optional.empty();
  }

  private static boolean isStatistic(String name) {
    return TELLING.contains(name) || OTHER_STATISTICS.contains(name);
  }

  @Override
  public String label() {
    return "ArviZ's table";
  }

  @Override
  public ColumnRole role(int column, String name) {
    Matcher tuple = TUPLE.matcher(name);
    if (tuple.matches() && tuple.group(1).equals("posterior")) {
      return ColumnRole.VARIABLE;
    } else if (variable(name).equals("diverging")) {
      return ColumnRole.DIVERGENT;
    } else if (tuple.matches()) {
      return variable(name).equals("lp") ? ColumnRole.VARIABLE : ColumnRole.SKIP;
    }
    return !grouped && isStatistic(name) ? ColumnRole.SKIP : plain.role(column, name);
  }

  @Override
  public String variable(String name) {
    Matcher tuple = TUPLE.matcher(name);
    return tuple.matches() ? tuple.group(2) : name;
  }
}
