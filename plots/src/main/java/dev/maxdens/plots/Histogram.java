package dev.maxdens.plots;

import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.plots.figure.Ink;
import dev.maxdens.plots.figure.Panel;
import java.util.Arrays;

/**
 * The bins of some numbers. If the numbers lie on a lattice, as counts and shares do, each bin
 * holds equally many of its points and is centred on them. A heavy tail is left out, as far as
 * allowed, so that the bulk does not fall into one bin.
 */
final class Histogram {
  /** The bins reach this many interquartile ranges beyond a quartile: 7.4 sd if it is normal. */
  private static final double REACH = 5;

  /** A number is on a lattice if it is within this share of a step of one of its points. */
  private static final double ROUNDING = 1e-6;

  /** Beyond this many steps, rounding would put any numbers on a lattice. */
  private static final double MOST_STEPS = 1e5;

  final double from;
  final double width;
  final double[] counts;
  private final double[] sorted;

  /** Makes about so many {@code bins}, and leaves out at most {@code tail} of either end. */
  Histogram(double[] sorted, int bins, double tail) {
    this.sorted = sorted;
    double[] window = sorted.length == 0 ? new double[2] : window(sorted, tail);
    double span = window[1] - window[0];
    double step =
        step(Arrays.stream(sorted).filter(x -> x >= window[0] && x <= window[1]).toArray());
    if (span == 0) {
      width = window[0] == 0 ? 1 : 0.1 * Math.abs(window[0]);
      from = window[0] - width / 2;
    } else {
      width = step > 0 ? step * Math.ceil((Math.rint(span / step) + 1) / bins) : span / (bins - 1);
      from = window[0] - (step > 0 ? step : width) / 2;
    }
    int count = (int) ((window[1] - from) / width) + 1;
    counts = Panel.binCounts(sorted, from, from + count * width, count);
  }

  /** Returns the least and the greatest of the numbers that are to be shown. */
  static double[] window(double[] sorted, double tail) {
    int last = sorted.length - 1;
    double reach = REACH * (sorted[last - last / 4] - sorted[last / 4]);
    int low = 0;
    int high = last;
    while (reach > 0 && low + 1 <= tail * last && sorted[low] < sorted[last / 4] - reach) {
      low++;
    }
    while (reach > 0
        && last - high + 1 <= tail * last
        && sorted[high] > sorted[last - last / 4] + reach) {
      high--;
    }
    return new double[] {sorted[low], sorted[high]};
  }

  /** Returns the step of the lattice that the numbers lie on, or 0 if there is none. */
  private static double step(double[] sorted) {
    if (sorted.length == 0) {
      return 0;
    }
    double span = sorted[sorted.length - 1] - sorted[0];
    double least = span;
    for (int i = 1; i < sorted.length; i++) {
      double gap = sorted[i] - sorted[i - 1];
      least = gap > ROUNDING * span / MOST_STEPS ? Math.min(least, gap) : least;
    }
    double step = Arrays.stream(sorted).allMatch(x -> x == Math.rint(x)) ? 1 : least;
    boolean fits =
        span < MOST_STEPS * step
            && Arrays.stream(sorted)
                .allMatch(x -> Math.abs(Math.IEEEremainder(x - sorted[0], step)) < ROUNDING * step);
    return fits ? step : 0;
  }

  /** Returns a remark on the numbers that are left out, to follow a title; nothing if none is. */
  String remark() {
    double share = 1 - Vectors.sum(counts) / sorted.length;
    return share > 0 ? " (" + Text.number(100 * share, 2) + "% off the axis)" : "";
  }

  /** Adds the bars to {@code panel}, and returns it. */
  Panel addTo(Panel panel, Ink ink) {
    return panel.histogram(ink, sorted, from, from + counts.length * width, counts.length);
  }
}
