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
 * Each variable against each other one, in a triangle with their histograms on its diagonal. The
 * divergent draws are marked: where those gather, trajectories could not go.
 */
public final class PairPlot {
  /** The most variables of one picture. */
  private static final int MOST_VARIABLES = 8;

  /** More dots would only hide each other. Divergent draws are shown up to as many again. */
  private static final int MOST_POINTS = 1500;

  private static final int BINS = 30;

  private PairPlot() {}

  /**
   * Writes the plot of two to eight {@code variables} as PNG; with none named, of the first eight.
   * The name of an array stands for all its elements.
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
    Figure figure =
        new Figure(
                "Pairs", names.size(), names.size() > 4 ? 230 : 300, names.size() > 4 ? 210 : 260)
            .note(
                (sound.length < count - divergent.length
                        ? "The dots are " + sound.length + " of the " + count + " draws. "
                        : "")
                    + (draws.divergences().isPresent()
                        ? "Divergent: " + divergent.length + " of " + count + " draws."
                        : ""));
    List<Scaled> scaled = names.stream().map(name -> Scaled.of(draws, name)).toList();
    Ink ofDraws = figure.dotKey("draw", Ink.of(0));
    Ink ofDivergent = divergent.length > 0 ? figure.dotKey("divergent draw", Ink.of(1)) : Ink.of(1);
    List<Axis> axes =
        IntStream.range(0, names.size())
            .mapToObj(v -> Axis.of(names.get(v), scaled.get(v).transform))
            .toList();
    for (int b = 0; b < names.size(); b++) {
      for (int a = 0; a < b; a++) {
        Panel panel = figure.panel("", axes.get(a), axes.get(b));
        double[] x = pooled(scaled.get(a).chains);
        double[] y = pooled(scaled.get(b).chains);
        addDots(panel, ofDraws, sound, x, y);
        addDots(panel, ofDivergent, thinned(divergent), x, y);
      }
      Panel marginal = figure.panel(names.get(b), axes.get(b), Axis.linear("draws").fromZero());
      new Histogram(scaled.get(b).sorted(), BINS, 0).addTo(marginal, ofDraws);
      figure.endRow();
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
