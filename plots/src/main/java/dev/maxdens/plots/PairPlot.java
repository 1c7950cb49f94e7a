package dev.maxdens.plots;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Require;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Ink;
import dev.maxdens.plots.figure.Panel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each variable against each other one, with the divergent draws marked. Where those gather,
 * trajectories could not go.
 */
public final class PairPlot {
  /** The most variables of one picture. */
  private static final int MOST_VARIABLES = 8;

  /** More dots would only hide each other. Divergent draws are shown up to as many again. */
  private static final int MOST_POINTS = 1500;

  private PairPlot() {}

  /**
   * Writes the plot of two to eight {@code variables} as PNG; with none named, of the first eight.
   */
  public static void write(Draws draws, Path file, String... variables) throws IOException {
    Draws chosen = variables.length == 0 ? draws : draws.select(variables);
    List<String> names =
        chosen.variables().stream()
            .map(Variable::name)
            .limit(variables.length == 0 ? MOST_VARIABLES : Long.MAX_VALUE)
            .toList();
    Require.within("the number of variables in a pair plot", names.size(), 2, MOST_VARIABLES);
    int count = draws.chains() * Require.atLeast("the number of draws to plot", draws.length(), 1);
    double[] marks = draws.divergences().map(PairPlot::pooled).orElse(new double[count]);
    int[] sound = thinned(IntStream.range(0, count).filter(i -> !(marks[i] > 0)).toArray());
    int[] divergent = IntStream.range(0, count).filter(i -> marks[i] > 0).toArray();
    int pairs = names.size() * (names.size() - 1) / 2;
    int columns = (int) Math.ceil(Math.sqrt(pairs));
    Figure figure =
        new Figure("Pairs", columns, pairs == 1 ? 560 : 320, pairs == 1 ? 460 : 280)
            .note(
                draws.divergences().isPresent()
                    ? "Divergent: " + divergent.length + " of " + count + " draws."
                    : "These draws do not say which diverged.");
    List<Scaled> scaled = names.stream().map(name -> Scaled.of(draws, name)).toList();
    for (int b = 1; b < names.size(); b++) {
      for (int a = 0; a < b; a++) {
        Panel panel =
            figure.panel(
                "",
                Axis.of(names.get(a), scaled.get(a).transform),
                Axis.of(names.get(b), scaled.get(b).transform));
        double[] x = pooled(scaled.get(a).chains);
        double[] y = pooled(scaled.get(b).chains);
        addDots(panel, figure.key("draw", Ink.of(0)), sound, x, y);
        if (divergent.length > 0) {
          addDots(panel, figure.key("divergent", Ink.of(1)), thinned(divergent), x, y);
        }
      }
    }
    figure.write(file);
  }

  private static void addDots(Panel panel, Ink ink, int[] places, double[] x, double[] y) {
    int[] finite = Arrays.stream(places).filter(i -> Double.isFinite(x[i] + y[i])).toArray();
    double[] xs = Arrays.stream(finite).mapToDouble(i -> x[i]).toArray();
    double[] ys = Arrays.stream(finite).mapToDouble(i -> y[i]).toArray();
    if (finite.length > 0 && ink.equals(Ink.of(0))) {
      panel.cloud(ink, xs, ys);
    } else if (finite.length > 0) {
      panel.points(ink, xs, ys);
    }
  }

  private static double[] pooled(double[][] chains) {
    return Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
  }

  private static int[] thinned(int[] places) {
    int count = Math.min(places.length, MOST_POINTS);
    return IntStream.range(0, count)
        .map(k -> places[(int) ((long) k * places.length / count)])
        .toArray();
  }
}
