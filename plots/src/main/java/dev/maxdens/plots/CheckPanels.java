package dev.maxdens.plots;

import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.plots.CheckedData.Datum;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Ink;
import dev.maxdens.plots.figure.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The panels of a {@link ReplicatePlot}. Each title starts with the given prefix. */
final class CheckPanels {
  private static final int MOST_CURVES = 40;

  /** The points of a curve, and the observations that are shown one by one. */
  private static final int MOST_POINTS = 150;

  private static final int BINS = 31;

  /** A share or a histogram's bar that rests on fewer observations than this is mostly noise. */
  private static final int LEAST_PER_BIN = 15;

  private static final int MOST_CALIBRATION_BINS = 10;

  /** A heavy tail of up to this share may be left off an axis. */
  private static final double TAIL = 0.1;

  private final Figure figure;
  private final CheckedData checked;
  private final String name;
  private final String prefix;
  private final Ink ofData;
  private final Ink ofReplicates;

  CheckPanels(Figure figure, CheckedData checked, String name, String prefix) {
    this.figure = figure;
    this.checked = checked;
    this.name = name;
    this.prefix = prefix;
    ofData = figure.blockKey("data", Ink.BLACK);
    ofReplicates = figure.blockKey("replicates", Ink.of(5));
  }

  /** Adds the check that suits the kind of data. */
  void main() {
    switch (checked.kind) {
      case BINARY -> calibration();
      case COUNTS -> rootogram();
      case CONTINUOUS -> pit();
      case CENSORED -> survival();
    }
  }

  /** Adds a second view, if the kind of data has one. */
  void second() {
    switch (checked.kind) {
      case BINARY -> {}
      case COUNTS -> intervals();
      case CONTINUOUS -> distribution();
      case CENSORED -> pit();
    }
  }

  /** Returns what the reader needs to know of the first panel. */
  static String legend(CheckedData.Kind kind) {
    return switch (kind) {
      case BINARY ->
          "The observations are grouped by their predicted chance. Nine groups in ten should lie within their bars.";
      case COUNTS ->
          "The rootogram has the frequency of each count, on a square-root scale. Nine in ten should lie within their bars.";
      case CONTINUOUS ->
          "An observation's PIT is the share of its predictions below it. A U shape shows that they are too narrow, and a hump too wide.";
      case CENSORED ->
          "The data's survival curve allows for censoring. For the statistics, each censored value is filled in by predictions within its bounds.";
    };
  }

  /**
   * Half of the replicates sort the observations, and the other half give the bars. If the same did
   * both, their noise would pass for a real difference between the groups.
   */
  private void calibration() {
    int half = checked.count / 2;
    List<Datum> sorted = new ArrayList<>(checked.data);
    // Ties must not stay in the order of the file, which may be sorted by the outcome.
    Collections.shuffle(sorted, new Random(0));
    Map<Integer, Double> chances = new HashMap<>();
    sorted.forEach(one -> chances.put(one.place(), Arrays.stream(one.replicates(), 0, half).sum()));
    sorted.sort(Comparator.comparing(one -> chances.get(one.place())));
    Panel panel =
        figure.panel(
            prefix + "Calibration", Axis.linear("predicted chance"), Axis.linear("share of ones"));
    int bins = Math.max(1, Math.min(MOST_CALIBRATION_BINS, sorted.size() / LEAST_PER_BIN));
    double[] predicted = new double[bins];
    double[] seen = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      CheckedData some =
          checked.only(
              sorted.subList(bin * sorted.size() / bins, (bin + 1) * sorted.size() / bins));
      double[] shares =
          IntStream.range(half, checked.count).mapToDouble(r -> mean(some.replicate(r))).toArray();
      predicted[bin] = mean(shares);
      seen[bin] = mean(some.lower());
      addInterval(panel, 5, predicted[bin], shares);
    }
    double[] ends = {
      Arrays.stream(predicted).min().orElseThrow(), Arrays.stream(predicted).max().orElseThrow()
    };
    panel.line(Ink.GREY, 1, ends, ends).points(ofData, predicted, seen);
  }

  /** Adds a bar over the central 90% of {@code values}. */
  private void addInterval(Panel panel, float width, double at, double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int tail = sorted.length / 20;
    panel.upright(ofReplicates, width, at, sorted[tail], sorted[sorted.length - 1 - tail]);
  }

  /** The first and the last bin also hold all that lies beyond them. */
  private void rootogram() {
    Histogram bins = new Histogram(pooled(), BINS, TAIL);
    int count = bins.counts.length;
    UnaryOperator<double[]> roots =
        set -> {
          double[] counts = new double[count];
          for (double x : set) {
            counts[(int) Math.max(0, Math.min(count - 1, (x - bins.from) / bins.width))]++;
          }
          return Arrays.stream(counts).map(Math::sqrt).toArray();
        };
    double[][] ofSets =
        IntStream.range(0, checked.count)
            .mapToObj(r -> roots.apply(checked.replicate(r)))
            .toArray(double[][]::new);
    Panel panel =
        figure.panel(
            prefix + "Rootogram",
            Axis.linear(
                name
                    + (bins.width > 1 ? ", in bins of " + Text.number(bins.width) : "")
                    + (bins.remark().isEmpty() ? "" : "; the ends hold the tails")),
            Axis.linear("square root of the frequency"));
    double[] centres =
        IntStream.range(0, count)
            .mapToDouble(bin -> bins.from + (bin + 0.5) * bins.width)
            .toArray();
    for (int bin = 0; bin < count; bin++) {
      int own = bin;
      addInterval(
          panel, 7, centres[bin], Arrays.stream(ofSets).mapToDouble(set -> set[own]).toArray());
    }
    panel.points(ofData, centres, roots.apply(checked.lower()));
  }

  /** Returns the data and a few replicates together, in order. */
  private double[] pooled() {
    return Stream.concat(Stream.of(checked.lower()), someReplicates().stream().limit(3))
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private List<double[]> someReplicates() {
    int curves = Math.min(MOST_CURVES, checked.count);
    return IntStream.range(0, curves)
        .mapToObj(k -> checked.replicate((int) ((long) k * checked.count / curves)))
        .toList();
  }

  private void pit() {
    CheckedData.Pit pit = checked.pit();
    int size = pit.values().length;
    int bins = Math.max(4, Math.min(20, size / LEAST_PER_BIN));
    double expected = (double) size / bins;
    double margin = 2 * Math.sqrt(expected * (1 - 1.0 / bins));
    Panel panel =
        figure.panel(
            prefix + (pit.leftOut() ? "Leave-one-out PIT" : "PIT, with no observation left out"),
            Axis.linear("PIT; the band holds 95% of uniform counts").range(0, 1),
            Axis.linear("observations").fromZero());
    panel.bar(ofReplicates, 0, 1, Math.max(0, expected - margin), expected + margin);
    double[] counts = Panel.binCounts(pit.values(), 0, 1, bins);
    panel.line(
        ofData,
        IntStream.range(0, 2 * bins)
            .map(k -> (k + 1) / 2)
            .mapToDouble(k -> (double) k / bins)
            .toArray(),
        IntStream.range(0, 2 * bins).mapToDouble(k -> counts[k / 2]).toArray());
  }

  private void survival() {
    double[] bounds =
        DoubleStream.concat(Arrays.stream(checked.lower()), Arrays.stream(checked.upper()))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double[] window = bounds.length == 0 ? new double[2] : Histogram.window(bounds, TAIL);
    boolean fromTheRight =
        checked.data.stream()
            .allMatch(one -> !one.isCensored() || one.upper() == Double.POSITIVE_INFINITY);
    Panel panel =
        figure.panel(
            prefix + (fromTheRight ? "Kaplan–Meier" : "Survival, by Turnbull's estimate"),
            over(window),
            Axis.linear("share above").range(-0.02, 1.02));
    someReplicates().forEach(set -> addCurve(panel, ofReplicates, 0.6f, set, true));
    Turnbull curve = new Turnbull(checked.lower(), checked.upper());
    DoubleStream.Builder x = DoubleStream.builder().add(window[0]);
    DoubleStream.Builder y = DoubleStream.builder().add(1);
    for (int t = 0; t < curve.times.length; t++) {
      boolean beyond = curve.times[t] > window[1];
      x.add(Math.min(curve.times[t], window[1]));
      y.add(t == 0 ? 1 : curve.survival[t - 1]);
      if (beyond) {
        break;
      }
      x.add(curve.times[t]);
      y.add(curve.survival[t]);
    }
    panel.line(ofData, x.build().toArray(), y.build().toArray());
  }

  private Axis over(double[] window) {
    double spare = window[1] > window[0] ? 0.03 * (window[1] - window[0]) : 1;
    return Axis.linear(name).range(window[0] - spare, window[1] + spare);
  }

  private void distribution() {
    Panel panel =
        figure.panel(
            prefix + "Distribution",
            over(Histogram.window(pooled(), TAIL)),
            Axis.linear("share up to there").range(-0.02, 1.02));
    someReplicates().forEach(set -> addCurve(panel, ofReplicates, 0.6f, set, false));
    addCurve(panel, ofData, 1.8f, checked.lower(), false);
  }

  /** Adds the share of {@code set} that is {@code above} each value, or else up to it. */
  private static void addCurve(Panel panel, Ink ink, float width, double[] set, boolean above) {
    double[] sorted = Arrays.stream(set).sorted().toArray();
    int steps = Math.min(sorted.length, MOST_POINTS);
    double[] x = new double[2 * steps];
    double[] y = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      x[k] = sorted[(int) ((long) (k / 2) * (sorted.length - 1) / Math.max(1, steps - 1))];
      double share = (double) (k / 2 + k % 2) / steps;
      y[k] = above ? 1 - share : share;
    }
    panel.line(ink, width, x, y);
  }

  private void intervals() {
    int size = checked.data.size();
    int count = Math.min(size, MOST_POINTS);
    List<Datum> shown =
        IntStream.range(0, count)
            .mapToObj(k -> checked.data.get((int) ((long) k * size / count)))
            .sorted(Comparator.comparingDouble(one -> mean(one.replicates())))
            .toList();
    Panel panel =
        figure.panel(
            prefix
                + "Central 90% of the replicates"
                + (count < size ? ", for " + count + " of " + size : ""),
            Axis.linear("observation, by its mean prediction"),
            Axis.linear(name));
    for (int k = 0; k < count; k++) {
      addInterval(panel, 1.8f, k + 1, shown.get(k).replicates());
    }
    panel.cloud(
        ofData,
        IntStream.rangeClosed(1, count).asDoubleStream().toArray(),
        shown.stream().mapToDouble(Datum::lower).toArray());
  }

  /** A statistic that has one sign and a heavy tail is shown by the log of its size. */
  void statistic(String title, CheckedData.Test test) {
    double[] sorted =
        Arrays.stream(test.ofReplicates()).filter(Double::isFinite).sorted().toArray();
    double sign = Math.signum(test.ofData());
    boolean logs =
        Arrays.stream(sorted).allMatch(x -> x * sign > 0)
            && Vectors.sum(new Histogram(sorted, BINS, TAIL).counts) < 0.99 * sorted.length;
    DoubleUnaryOperator place = logs ? x -> Math.log(sign * x) : x -> x;
    Histogram bins = new Histogram(Arrays.stream(sorted).map(place).sorted().toArray(), BINS, TAIL);
    Panel panel =
        figure.panel(
            prefix
                + (Double.isNaN(test.p()) ? "p is undefined" : Text.format("p = %.2f", test.p()))
                + bins.remark(),
            logs
                ? Axis.log((sign < 0 ? "minus " : "") + title + " (log scale)")
                : Axis.linear(title),
            Axis.linear("replicates").fromZero());
    bins.addTo(panel, ofReplicates);
    if (Double.isFinite(test.ofData())) {
      panel.upright(
          ofData,
          1.8f,
          place.applyAsDouble(test.ofData()),
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY);
    }
  }

  static double mean(double[] x) {
    return Vectors.sum(x) / x.length;
  }
}
