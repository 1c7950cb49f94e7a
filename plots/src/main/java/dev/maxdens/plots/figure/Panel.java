package dev.maxdens.plots.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One pair of axes and the series on them, which XChart draws. Not API. */
public final class Panel {
  private static final Color CLEAR = new Color(0, true);

  private static final class Series {
    final XYSeriesRenderStyle style;
    final Ink ink;
    final float width;
    final double[] x;
    final double[] y;

    Series(XYSeriesRenderStyle style, Ink ink, float width, double[] x, double[] y) {
      this.style = style;
      this.ink = ink;
      this.width = width;
      this.x = x;
      this.y = y;
    }
  }

  final String title;
  final Axis x;
  final Axis y;
  private final List<Series> series = new ArrayList<>();

  /** Starts an empty panel. Panels that share an axis object share its range. */
  public Panel(String title, Axis x, Axis y) {
    this.title = title;
    this.x = x;
    this.y = y;
  }

  /** Adds a line through the points. */
  public Panel line(Ink ink, double[] xs, double[] ys) {
    return line(ink, 1.8f, xs, ys);
  }

  /** Adds a line of the given width. One thinner than 1 lets what is under it show through. */
  public Panel line(Ink ink, float width, double[] xs, double[] ys) {
    return add(XYSeriesRenderStyle.Line, ink, width, xs, ys);
  }

  /** Adds a horizontal stroke from {@code from} to {@code to}. */
  public Panel span(Ink ink, float width, double from, double to, double at) {
    return line(ink, width, new double[] {from, to}, new double[] {at, at});
  }

  /** Adds a dotted vertical line across the panel. */
  public Panel mark(double at) {
    return line(
        Ink.BLACK.dashed(2),
        1,
        new double[] {at, at},
        new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
  }

  /** Adds dots. */
  public Panel points(Ink ink, double[] xs, double[] ys) {
    return add(XYSeriesRenderStyle.Scatter, ink, 1, xs, ys);
  }

  /** Adds small dots that let each other show through. */
  public Panel cloud(Ink ink, double[] xs, double[] ys) {
    return add(XYSeriesRenderStyle.Scatter, ink, 0.5f, xs, ys);
  }

  /** Adds a filled rectangle. */
  public Panel bar(Ink ink, double left, double right, double bottom, double top) {
    return top == bottom
        ? this
        : add(
            XYSeriesRenderStyle.PolygonArea,
            ink,
            0,
            new double[] {left, left, right, right},
            new double[] {bottom, top, top, bottom});
  }

  /** Adds a vertical stroke from {@code from} to {@code to}. */
  public Panel upright(Ink ink, float width, double at, double from, double to) {
    return line(ink, width, new double[] {at, at}, new double[] {from, to});
  }

  /** Adds a histogram of {@code values} in equal bins from {@code from} to {@code to}. */
  public Panel histogram(Ink ink, double[] values, double from, double to, int bins) {
    double[] counts = binCounts(values, from, to, bins);
    double width = (to - from) / bins;
    for (int bin = 0; bin < bins; bin++) {
      bar(ink, from + (bin + 0.05) * width, from + (bin + 0.95) * width, 0, counts[bin]);
    }
    return this;
  }

  /** Counts the {@code values} in equal bins from {@code from} to {@code to}. */
  public static double[] binCounts(double[] values, double from, double to, int bins) {
    double[] counts = new double[bins];
    for (double value : values) {
      if (value >= from && value <= to) {
        counts[Math.min(bins - 1, (int) ((value - from) / (to - from) * bins))]++;
      }
    }
    return counts;
  }

  private Panel add(XYSeriesRenderStyle style, Ink ink, float width, double[] xs, double[] ys) {
    Arrays.stream(xs).forEach(x::include);
    Arrays.stream(ys).forEach(y::include);
    series.add(new Series(style, ink, width, xs, ys));
    return this;
  }

  /** Returns how far up the panel {@code coordinate} lies, from 0 to 1. */
  double height(double coordinate) {
    return y.categories.isEmpty() ? y.fraction(coordinate) : 1 - y.fraction(coordinate);
  }

  /** Draws the series into a rectangle at the origin. */
  void paint(Graphics2D graphics, int width, int height) {
    XYChart chart = new XYChart(width, height);
    XYStyler styler = chart.getStyler();
    styler.setXAxisMin(0.0).setXAxisMax(1.0).setYAxisMin(0.0).setYAxisMax(1.0);
    styler
        .setAxisTicksVisible(false)
        .setAxisTitlesVisible(false)
        .setPlotGridLinesVisible(false)
        .setPlotMargin(0);
    styler
        .setMarkerSize(
            series.stream()
                    .anyMatch(one -> one.style == XYSeriesRenderStyle.Scatter && one.width < 1)
                ? 4
                : 6)
        .setPlotContentSize(1)
        .setChartPadding(0)
        .setLegendVisible(false)
        .setChartTitleVisible(false);
    styler.setPlotBorderVisible(false).setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR);
    for (Series one : series.stream().filter(solid -> solid.ink.dash() == 0).toList()) {
      XYSeries drawn =
          chart.addSeries(
              "series " + chart.getSeriesMap().size(),
              place(one.x, x::fraction),
              place(one.y, this::height));
      drawn.setXYSeriesRenderStyle(one.style);
      drawn
          .setMarker(
              one.style == XYSeriesRenderStyle.Scatter ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
          .setMarkerColor(one.width < 1 ? one.ink.translucent() : one.ink.color());
      drawn
          .setLineColor(
              one.width == 0 ? CLEAR : one.width < 1 ? one.ink.translucent() : one.ink.color())
          .setLineStyle(one.ink.stroke(one.width));
      drawn.setFillColor(one.ink.color());
    }
    if (!chart.getSeriesMap().isEmpty()) {
      chart.paint(graphics, width, height);
    }
    series.stream()
        .filter(one -> one.ink.dash() != 0)
        .forEach(one -> paintDashed(one, graphics, width, height));
  }

  /** XChart starts the dashes anew at every point, so that a smooth curve comes out solid. */
  private void paintDashed(Series one, Graphics2D graphics, int width, int height) {
    double[] across = place(one.x, x::fraction);
    double[] up = place(one.y, this::height);
    Path2D path = new Path2D.Double();
    path.moveTo(width * across[0], height * (1 - up[0]));
    for (int i = 1; i < across.length; i++) {
      path.lineTo(width * across[i], height * (1 - up[i]));
    }
    graphics.setColor(one.ink.color());
    graphics.setStroke(one.ink.stroke(one.width));
    graphics.draw(path);
  }

  /** Points far outside are drawn in, where they are still clipped but cannot overflow. */
  private static double[] place(double[] coordinates, DoubleUnaryOperator fraction) {
    return Arrays.stream(coordinates)
        .map(fraction)
        .map(f -> Math.max(-20, Math.min(20, f)))
        .toArray();
  }
}
