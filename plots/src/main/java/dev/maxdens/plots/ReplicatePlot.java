package dev.maxdens.plots;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Observed;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.plots.CheckedData.Datum;
import dev.maxdens.plots.figure.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Data beside their replicates. A model fits as far as the data look like one more replicate. The
 * first panel suits the data: a calibration plot for yes-or-no outcomes, a rootogram for counts,
 * the leave-one-out probability integral transform (PIT) for continuous ones, and Kaplan–Meier
 * curves for censored ones. Some statistics follow. Each option changes this plot and returns it.
 */
public final class ReplicatePlot {
  /** A picture by group has a row for each of at most this many. */
  private static final int MOST_GROUPS = 12;

  /** A probability is held as its logit, and comes back with a relative error below this. */
  private static final double ROUNDING = 1e-12;

  private final String name;
  private final int size;
  private final CheckedData checked;
  private final Map<String, ToDoubleFunction<double[]>> chosen = new LinkedHashMap<>();
  private final Map<String, CheckedData> groups = new LinkedHashMap<>();

  private ReplicatePlot(Draws replicates, String name, double @Nullable [] given) {
    Require.atLeast("the number of replicates", replicates.length(), 1);
    this.name = name;
    size = replicates.variables().size();
    if (given != null && given.length != size) {
      throw new BadInputException(
          "the replicates of "
              + name
              + " have "
              + size
              + " numbers, but the data have "
              + given.length);
    }
    List<Datum> data = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      String variable = replicates.variables().get(i).name();
      Optional<Observed> observed =
          replicates.observed(variable).filter(own -> own.lower().length == 1);
      double lower = observed.map(own -> own.lower()[0]).orElse(Double.NaN);
      double upper = observed.map(own -> own.upper()[0]).orElse(Double.NaN);
      if (given != null
          && !(lower < upper)
          && !(Math.abs(given[i] - lower) <= ROUNDING * Math.abs(lower))) {
        // This is not the number that the model was fitted to, so there is nothing to leave out.
        lower = given[i];
        upper = given[i];
        observed = Optional.empty();
      }
      if (!Double.isNaN(lower)) {
        double[] own =
            Arrays.stream(replicates.values(variable)).flatMapToDouble(Arrays::stream).toArray();
        data.add(new Datum(i, lower, upper, own, observed));
      }
    }
    if (data.isEmpty()) {
      throw new BadInputException(
          given != null
              ? "all the observations " + name + " are missing"
              : "the replicates of "
                  + name
                  + " do not know their data, as those of Model.replicate do; give the data too");
    }
    checked = new CheckedData(data);
  }

  /**
   * Starts the plot of the observations of these names, taken together, from the result of {@code
   * Model.replicate}. Name both arrays if the censored observations were declared apart.
   */
  public static ReplicatePlot of(Draws replicates, String... names) {
    return new ReplicatePlot(replicates.select(names), String.join(" and ", names), null);
  }

  /**
   * Starts the plot of {@code data} beside any draws of the array {@code name}, such as predictions
   * of rows that were held out. Numbers that are NaN are left out, and a table comes row by row.
   * Observations that the replicates know to be censored keep their bounds.
   */
  public static ReplicatePlot of(Draws replicates, String name, double[] data) {
    return new ReplicatePlot(replicates.select(name), name, data);
  }

  /** Writes the plot that {@link #of(Draws, String, double[])} starts, as PNG. */
  public static void write(Draws replicates, String name, double[] data, Path file)
      throws IOException {
    of(replicates, name, data).write(file);
  }

  /** As the other static {@code write}, for whole numbers. */
  public static void write(Draws replicates, String name, int[] data, Path file)
      throws IOException {
    write(replicates, name, Arrays.stream(data).asDoubleStream().toArray(), file);
  }

  /**
   * Adds a statistic of your own, and leaves out the usual ones. It is given a data set, or a group
   * of one, in the order of the observations and without those that are missing.
   */
  public ReplicatePlot statistic(String title, ToDoubleFunction<double[]> statistic) {
    chosen.put(title, statistic);
    return this;
  }

  /**
   * Checks each group by itself, in a row of its own. Observation i is in the group whose label is
   * number {@code group[i]}, from 0. Of more than twelve groups, those that fit worst are shown.
   */
  public ReplicatePlot by(int[] group, List<String> labels) {
    if (group.length != size) {
      throw new BadInputException(
          name + " has " + size + " numbers, but there are groups for " + group.length);
    } else if (Set.copyOf(labels).size() < labels.size()) {
      throw new BadInputException("a label stands twice; give one label for each group");
    }
    Arrays.stream(group).forEach(g -> Require.within("a group's number", g, 0, labels.size() - 1));
    groups.clear();
    checked.data.stream()
        .collect(
            Collectors.groupingBy(one -> group[one.place()], TreeMap::new, Collectors.toList()))
        .forEach((g, some) -> groups.put(labels.get(g), checked.only(some)));
    return this;
  }

  /**
   * Returns, for each statistic, the share of the replicates that exceed the data, with half of the
   * ties. One near 0 or 1 shows a misfit. By group, they are named such as {@code mean[Oslo]}.
   */
  public Map<String, Double> pValues() {
    Map<String, Double> values = new LinkedHashMap<>();
    Map<String, ToDoubleFunction<double[]>> statistics = statistics();
    (groups.isEmpty() ? Map.of("", checked) : groups)
        .forEach(
            (label, some) ->
                statistics.forEach(
                    (title, statistic) ->
                        values.put(
                            groups.isEmpty() ? title : title + "[" + label + "]",
                            some.test(statistic).p())));
    return values;
  }

  private Map<String, ToDoubleFunction<double[]>> statistics() {
    if (!chosen.isEmpty()) {
      return chosen;
    } else if (checked.kind == CheckedData.Kind.BINARY) {
      return Map.of("share of ones", CheckPanels::mean);
    }
    Map<String, ToDoubleFunction<double[]>> usual = new LinkedHashMap<>();
    usual.put("mean", CheckPanels::mean);
    usual.put("standard deviation", ReplicatePlot::sd);
    if (groups.isEmpty()) {
      usual.put("largest", x -> Arrays.stream(x).max().orElseThrow());
      // A continuous family never gives 0, even if the data were rounded to it.
      if (checked.data.stream()
          .anyMatch(one -> Arrays.stream(one.replicates()).anyMatch(x -> x == 0))) {
        usual.put(
            "share of zeros",
            x -> (double) Arrays.stream(x).filter(y -> y == 0).count() / x.length);
      } else {
        usual.put("smallest", x -> Arrays.stream(x).min().orElseThrow());
      }
    }
    return usual;
  }

  private static double sd(double[] x) {
    double mean = CheckPanels.mean(x);
    return Math.sqrt(Arrays.stream(x).map(y -> (y - mean) * (y - mean)).sum() / x.length);
  }

  /** Writes the plot as PNG. */
  public void write(Path file) throws IOException {
    Map<String, ToDoubleFunction<double[]>> statistics = statistics();
    int columns = groups.isEmpty() ? Math.min(3, 1 + statistics.size()) : 1 + statistics.size();
    Figure figure =
        new Figure("Replicates of " + name, columns, 400, groups.isEmpty() ? 280 : 220)
            .note(
                CheckPanels.legend(checked.kind)
                    + " Each p is the share of "
                    + checked.count
                    + " replicates that exceed the data, with half of the ties. One near 0 or 1 shows a misfit."
                    + (groups.size() > MOST_GROUPS
                        ? Text.format(
                            " These are the %d of %d groups with the most extreme p, so some are extreme by chance.",
                            MOST_GROUPS, groups.size())
                        : ""));
    (groups.isEmpty() ? Map.of("", checked) : shownGroups(statistics))
        .forEach(
            (label, some) -> {
              CheckPanels panels =
                  new CheckPanels(figure, some, name, groups.isEmpty() ? "" : label + ": ");
              panels.main();
              if (groups.isEmpty() && chosen.isEmpty()) {
                panels.second();
              }
              statistics.forEach(
                  (title, statistic) -> panels.statistic(title, some.test(statistic)));
            });
    figure.write(file);
  }

  private Map<String, CheckedData> shownGroups(Map<String, ToDoubleFunction<double[]>> statistics) {
    Map<String, Double> misfit = new HashMap<>();
    groups.forEach(
        (label, some) ->
            misfit.put(
                label,
                statistics.values().stream()
                    .mapToDouble(statistic -> Math.abs(some.test(statistic).p() - 0.5))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0)));
    Map<String, CheckedData> shown = new LinkedHashMap<>(groups);
    groups.keySet().stream()
        .sorted(Comparator.<String, Double>comparing(misfit::get).reversed())
        .skip(MOST_GROUPS)
        .forEach(shown::remove);
    return shown;
  }
}
