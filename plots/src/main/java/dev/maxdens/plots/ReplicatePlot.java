package dev.maxdens.plots;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Ink;
import dev.maxdens.plots.figure.Panel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Data beside their replicates: the distribution of each data set, each observation within its
 * predictions, and four statistics. A model fits as far as the data look like one more replicate.
 */
public final class ReplicatePlot {
  private static final int MOST_CURVES = 40;

  /** The points of a curve, and the observations that are shown one by one. */
  private static final int MOST_POINTS = 150;

  private final double[] data;
  private final double[][] replicates;
  private final Figure figure;
  private final Ink ofData;
  private final Ink ofReplicates;

  private ReplicatePlot(String name, double[] data, double[][] replicates) {
    this.data = data;
    this.replicates = replicates;
    figure =
        new Figure("Replicates of " + name, 3, 400, 280)
            .note(
                "Each p is the share of "
                    + replicates.length
                    + " replicates that exceed the data, with half of the ties. One near 0 or 1 shows a misfit.");
    ofData = figure.key("data", Ink.BLACK);
    ofReplicates = figure.key("replicates", Ink.of(5));
  }

  /**
   * Writes the plot of the observations called {@code name} as PNG. Those that are NaN are left
   * out; a table comes row by row.
   */
  public static void write(Draws replicates, String name, double[] data, Path file)
      throws IOException {
    Require.atLeast("the number of replicates", replicates.length(), 1);
    double[][] all =
        Arrays.stream(replicates.array(name)).flatMap(Arrays::stream).toArray(double[][]::new);
    if (all[0].length != data.length) {
      throw new BadInputException(
          "the replicates of "
              + name
              + " have "
              + all[0].length
              + " numbers, but the data have "
              + data.length);
    }
    int[] seen = IntStream.range(0, data.length).filter(i -> !Double.isNaN(data[i])).toArray();
    Require.atLeast("the number of observations " + name, seen.length, 1);
    UnaryOperator<double[]> ofSeen =
        numbers -> Arrays.stream(seen).mapToDouble(i -> numbers[i]).toArray();
    ReplicatePlot plot =
        new ReplicatePlot(
            name, ofSeen.apply(data), Arrays.stream(all).map(ofSeen).toArray(double[][]::new));
    plot.distributions(name);
    plot.intervals(name);
    plot.statistic("mean", ReplicatePlot::mean);
    plot.statistic("standard deviation", ReplicatePlot::sd);
    plot.statistic("largest", x -> Arrays.stream(x).max().orElseThrow());
    if (Arrays.stream(data).anyMatch(x -> x == 0)) {
      plot.statistic(
          "share of zeros", x -> (double) Arrays.stream(x).filter(y -> y == 0).count() / x.length);
    } else {
      plot.statistic("smallest", x -> Arrays.stream(x).min().orElseThrow());
    }
    plot.figure.write(file);
  }

  /** As the other {@code write}, for whole numbers. */
  public static void write(Draws replicates, String name, int[] data, Path file)
      throws IOException {
    write(replicates, name, Arrays.stream(data).asDoubleStream().toArray(), file);
  }

  private static double mean(double[] x) {
    return Vectors.sum(x) / x.length;
  }

  private static double sd(double[] x) {
    double mean = mean(x);
    return Math.sqrt(Arrays.stream(x).map(y -> (y - mean) * (y - mean)).sum() / x.length);
  }

  private void distributions(String name) {
    Panel panel =
        figure.panel(
            "Distribution", Axis.linear(name), Axis.linear("share up to there").range(-0.02, 1.02));
    int curves = Math.min(MOST_CURVES, replicates.length);
    for (int r = 0; r <= curves; r++) {
      double[] sorted =
          Arrays.stream(r < curves ? replicates[r * replicates.length / curves] : data)
              .sorted()
              .toArray();
      int steps = Math.min(sorted.length, MOST_POINTS);
      double[] x = new double[2 * steps];
      double[] y = new double[x.length];
      for (int k = 0; k < x.length; k++) {
        x[k] = sorted[(int) ((long) (k / 2) * (sorted.length - 1) / Math.max(1, steps - 1))];
        y[k] = (double) (k / 2 + k % 2) / steps;
      }
      panel.line(r < curves ? ofReplicates : ofData, r < curves ? 0.6f : 1.8f, x, y);
    }
  }

  private void intervals(String name) {
    int count = Math.min(data.length, MOST_POINTS);
    List<Integer> shown =
        new ArrayList<>(
            IntStream.range(0, count)
                .map(k -> (int) ((long) k * data.length / count))
                .boxed()
                .toList());
    Map<Integer, double[]> sorted = new HashMap<>();
    shown.forEach(
        i ->
            sorted.put(i, Arrays.stream(replicates).mapToDouble(set -> set[i]).sorted().toArray()));
    shown.sort(Comparator.comparingDouble(i -> mean(Objects.requireNonNull(sorted.get(i)))));
    Panel panel =
        figure.panel(
            "Central 90% of the replicates"
                + (count < data.length ? ", for " + count + " of " + data.length : ""),
            Axis.linear("observation, by its mean prediction"),
            Axis.linear(name));
    for (int k = 0; k < count; k++) {
      double[] own = Objects.requireNonNull(sorted.get(shown.get(k)));
      panel.line(
          ofReplicates,
          new double[] {k + 1, k + 1},
          new double[] {own[own.length / 20], own[own.length - 1 - own.length / 20]});
    }
    panel.cloud(
        ofData,
        IntStream.rangeClosed(1, count).asDoubleStream().toArray(),
        shown.stream().mapToDouble(i -> data[i]).toArray());
  }

  private void statistic(String name, ToDoubleFunction<double[]> statistic) {
    double seen = statistic.applyAsDouble(data);
    double[] sorted = Arrays.stream(replicates).mapToDouble(statistic).sorted().toArray();
    double p =
        Arrays.stream(sorted).map(x -> x > seen ? 1 : x == seen ? 0.5 : 0).sum() / sorted.length;
    // A prior's wildest replicates would leave the rest in one bin.
    double from = Math.min(seen, sorted[sorted.length / 100]);
    double to = Math.max(seen, sorted[sorted.length - 1 - sorted.length / 100]);
    double spare = to > from ? (to - from) / 60 : 1;
    figure
        .panel(
            Text.format("p = %.2f", p),
            Axis.linear(name).range(from - 3 * spare, to + 3 * spare),
            Axis.linear("replicates").fromZero())
        .histogram(ofReplicates, sorted, from - spare, to + spare, 31)
        .line(
            ofData,
            new double[] {seen, seen},
            new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
  }
}
