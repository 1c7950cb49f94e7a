package dev.maxdens.formats.draws;

import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.table.TableReader;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The data frame of ArviZ or PyMC. A name may be a Python tuple: of the group, if there are
 * several; the variable, with or without its indices; and its coordinates. So {@code ('posterior',
 * 'theta[0]', 'north')} is theta[0], and {@code ('theta', 'north')} is theta[north].
 *
 * @param statistics whether the sampler's stand under plain names
 */
record ArviZ(Plain plain, boolean grouped, boolean statistics) implements Dialect {
  private static final String POSTERIOR = "posterior";

  /** A string in either of Python's quotes, or a number; NumPy may wrap them, as in np.int64(0). */
  private static final Pattern ELEMENT =
      Pattern.compile("'[^']*'|\"[^\"]*\"|(?<![\\w.])(-?\\d[\\w.+-]*|True|False)");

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
    boolean grouped = names.stream().anyMatch(name -> tuple(name).indexOf(POSTERIOR) == 0);
    boolean statistics =
        names.stream().anyMatch(TELLING::contains)
            && (names.stream().filter(ArviZ::isStatistic).count() > 1
                || names.containsAll(List.of("chain", "draw", "diverging")));
    return statistics || names.stream().anyMatch(name -> !tuple(name).isEmpty())
        ? Optional.of(new ArviZ(new Plain(table), grouped, statistics && !grouped))
        : Optional.empty();
  }

  /** Returns the elements of a name; none, unless it is a tuple. */
  private static List<String> tuple(String name) {
    if (!name.startsWith("('") || !name.endsWith(")")) {
      return List.of();
    }
    return ELEMENT
        .matcher(name)
        .results()
        .map(found -> found.group().replaceAll("^['\"]|['\"]$", ""))
        .toList();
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
    List<String> tuple = tuple(name);
    if (tuple.isEmpty()) {
      if (!statistics || !isStatistic(name)) {
        return plain.role(column, name);
      }
    } else if (!grouped || tuple.get(0).equals(POSTERIOR)) {
      return ColumnRole.VARIABLE;
    } else if (!tuple.get(0).equals("sample_stats")) {
      return ColumnRole.SKIP;
    }
    return switch (variable(name)) {
      case "diverging" -> ColumnRole.DIVERGENT;
      case "lp" -> ColumnRole.VARIABLE;
      default -> ColumnRole.SKIP;
    };
  }

  @Override
  public String variable(String name) {
    List<String> parts = tuple(name).stream().skip(grouped ? 1 : 0).toList();
    if (parts.isEmpty()) {
      return name;
    }
    String first = parts.get(0);
    return parts.size() == 1 || first.endsWith("]")
        ? first
        : first + "[" + String.join(",", parts.subList(1, parts.size())) + "]";
  }

  @Override
  public boolean hasRowsOfOtherGroups() {
    return grouped;
  }
}
