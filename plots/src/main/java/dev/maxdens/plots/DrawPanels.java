package dev.maxdens.plots;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.diagnostics.Diagnostics;
import dev.maxdens.diagnostics.internal.Ranking;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Ink;
import dev.maxdens.plots.figure.Panel;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One panel of each {@link Plot}. */
final class DrawPanels {
  private static final int TRACE_BUCKETS = 400;
  private static final int RANK_BINS = 20;
  private static final int MOST_LAGS = 50;
  private static final int BINS = 40;

  /** A histogram may leave a tail of this share off its axis, which would hide no mode of note. */
  private static final double TAIL = 0.02;

  private final Draws draws;
  private final Figure figure;

  DrawPanels(Draws draws, Figure figure) {
    this.draws = draws;
    this.figure = figure;
  }

  void trace(String name) {
    trace(name, name);
  }

  void trace(String name, String title) {
    Scaled scaled = Scaled.of(draws, name);
    Panel panel = figure.panel(title, Axis.linear("iteration"), Scaled.axis(scaled.transform));
    for (int c = 0; c < draws.chains(); c++) {
      double[] chain = scaled.chains[c];
      int[] shown = extremes(chain);
      panel.line(
          ink(c),
          0.6f,
          Arrays.stream(shown).mapToDouble(i -> i + 1).toArray(),
          Arrays.stream(shown).mapToDouble(i -> chain[i]).toArray());
    }
  }

  /** The places of the least and greatest draw in each bucket, so that no excursion is hidden. */
  private static int[] extremes(double[] chain) {
    int size = (chain.length + TRACE_BUCKETS - 1) / TRACE_BUCKETS;
    IntStream.Builder places = IntStream.builder();
    for (int start = 0; start < chain.length; start += size) {
      int least = start;
      int most = start;
      for (int i = start; i < Math.min(start + size, chain.length); i++) {
        least = chain[i] < chain[least] ? i : least;
        most = chain[i] > chain[most] ? i : most;
      }
      places.add(Math.min(least, most)).add(Math.max(least, most));
    }
    return places.build().toArray();
  }

  void rank(String name) {
    Panel panel =
        figure.panel(
            name,
            Axis.linear("rank among all draws (share)").range(0, 1),
            Axis.linear("draws").fromZero());
    int count = draws.chains() * draws.length();
    double[] shares =
        IntStream.range(0, 2 * count - 1).mapToDouble(i -> (i + 1) / (2.0 * count)).toArray();
    double[][] ranks = Ranking.of(draws.stored(name)).scores(shares, draws.length());
    for (int c = 0; c < draws.chains(); c++) {
      double[] counts = Panel.binCounts(ranks[c], 0, 1, RANK_BINS);
      panel.line(
          ink(c),
          1.3f,
          IntStream.range(0, 2 * RANK_BINS)
              .map(i -> (i + 1) / 2)
              .mapToDouble(edge -> edge / (double) RANK_BINS)
              .toArray(),
          IntStream.range(0, 2 * RANK_BINS).mapToDouble(i -> counts[i / 2]).toArray());
    }
    panel.span(Ink.BLACK.dashed(2), 1, 0, 1, draws.length() / (double) RANK_BINS);
  }

  void autocorrelation(String name) {
    Panel panel = figure.panel(name, Axis.linear("lag").fromZero(), Axis.linear("autocorrelation"));
    int lags = Math.min(MOST_LAGS, draws.length() - 1);
    double[][] chains = Scaled.of(draws, name).chains;
    panel.span(Ink.GREY, 1, 0, lags, 0);
    for (int c = 0; c < chains.length; c++) {
      panel.line(
          ink(c),
          1.3f,
          IntStream.rangeClosed(0, lags).asDoubleStream().toArray(),
          Diagnostics.autocorrelation(chains[c], lags));
    }
  }

  void histogram(String name) {
    Scaled scaled = Scaled.of(draws, name);
    Histogram bins = new Histogram(scaled.sorted(), BINS, TAIL);
    Panel panel =
        figure.panel(
            name + bins.remark(), Scaled.axis(scaled.transform), Axis.linear("draws").fromZero());
    bins.addTo(panel, Ink.of(0));
  }

  /** Adds one row for each of {@code names}, in a panel that has room for {@code rows}. */
  void intervals(List<String> names, int rows, Transform transform, Axis axis) {
    Panel panel = figure.panel("", axis, Axis.categories("", names).range(-0.6, rows - 0.4));
    for (int v = 0; v < names.size(); v++) {
      double[] sorted = Scaled.of(draws, names.get(v), transform).sorted();
      DoubleUnaryOperator quantile = level -> sorted[(int) Math.round(level * (sorted.length - 1))];
      if (sorted.length > 0) {
        panel.span(Ink.of(0), 1.5f, quantile.applyAsDouble(0.05), quantile.applyAsDouble(0.95), v);
        panel.span(Ink.of(0), 5, quantile.applyAsDouble(0.25), quantile.applyAsDouble(0.75), v);
        panel.points(Ink.BLACK, new double[] {quantile.applyAsDouble(0.5)}, new double[] {v});
      }
    }
  }

  private Ink ink(int chain) {
    return draws.chains() > Ink.COLOURS
        ? Ink.of(chain)
        : figure.key("chain " + (chain + 1), Ink.of(chain));
  }
}
