package dev.maxdens.plots.figure;

import dev.maxdens.core.Transform;
import java.util.List;

/**
 * An axis of a panel. Data are given in its coordinates: logs on a log axis, logits on a logit
 * axis, and 0, 1, 2 and so on for categories. Values beyond a double's range can thus be shown. Not
 * API.
 */
public final class Axis {
  final String title;
  final Transform transform;
  final List<String> categories;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;
  private boolean fixed;
  private boolean fromZero;

  private Axis(String title, Transform transform, List<String> categories) {
    this.title = title;
    this.transform = transform;
    this.categories = categories;
  }

  /** Returns an axis on which values are spaced by {@code transform}. */
  public static Axis of(String title, Transform transform) {
    return new Axis(title, transform, List.of());
  }

  /** Returns a linear axis. */
  public static Axis linear(String title) {
    return of(title, Transform.IDENTITY);
  }

  /** Returns a log axis. */
  public static Axis log(String title) {
    return of(title, Transform.LOG);
  }

  /** Returns an axis of names, which run rightwards or downwards. */
  public static Axis categories(String title, List<String> names) {
    return new Axis(title, Transform.IDENTITY, names).range(-0.6, names.size() - 0.4);
  }

  /** Fixes the range, which otherwise fits the data. */
  public Axis range(double from, double to) {
    low = from;
    high = to;
    fixed = true;
    return this;
  }

  /** Starts the range at exactly 0. */
  public Axis fromZero() {
    fromZero = true;
    return this;
  }

  void include(double coordinate) {
    if (!fixed && Double.isFinite(coordinate)) {
      low = Math.min(low, coordinate);
      high = Math.max(high, coordinate);
    }
  }

  double low() {
    return fixed ? low : fromZero || low > high ? 0 : low - margin();
  }

  double high() {
    return fixed ? high : low > high ? 1 : high + margin();
  }

  private double margin() {
    double span = high - (fromZero ? 0 : low);
    return span > 1e-13 * Math.abs(high) && span > 0
        ? 0.04 * span
        : high == 0 ? 1 : 0.1 * Math.abs(high);
  }

  /** Returns how far along the axis {@code coordinate} lies, from 0 to 1. */
  double fraction(double coordinate) {
    return (coordinate - low()) / (high() - low());
  }
}
