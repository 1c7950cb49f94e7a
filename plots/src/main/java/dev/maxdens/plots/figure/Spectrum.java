package dev.maxdens.plots.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A bar for each channel. Substitutions, doublets and indels are in the field's order and colours,
 * with the strands of a channel side by side. Not API.
 */
public final class Spectrum {
  /** The width at which the labels of 96 channels stay apart. */
  public static final int WIDTH = 1260;

  private static final int MOST_LABELS = 96;

  /** The share of its place that a channel's bars fill. */
  private static final double FILLED = 0.72;

  /** The last strand's colour is this share of the way to white. */
  private static final double PALEST = 0.4;

  private static final List<String> STRANDS = List.of("", "T", "U", "B", "Q", "N");
  private static final List<String> STRAND_NAMES =
      List.of(
          "strand not told",
          "transcribed",
          "untranscribed",
          "both strands",
          "strand unsure",
          "not in a gene");

  private Spectrum() {}

  /**
   * Adds a panel of {@code values} to {@code figure}, given their labels in SigProfiler's style.
   */
  public static Panel draw(
      Figure figure, String title, List<String> channels, double[] values, Axis height) {
    List<ChannelStyle> styles = channels.stream().map(ChannelStyle::of).toList();
    List<String> strands =
        STRANDS.stream()
            .filter(strand -> styles.stream().anyMatch(style -> style.strand().equals(strand)))
            .toList();
    List<List<Integer>> places = places(styles);
    Panel panel =
        figure.panel(
            title,
            places.size() <= MOST_LABELS
                ? Axis.categories(
                    "", places.stream().map(place -> styles.get(place.get(0)).tick()).toList())
                : Axis.linear(
                    styles.get(0).group() == null
                        ? "channel, in the order of the table beside this plot"
                        : "channel, by class and then by context"),
            height);
    double width = FILLED / strands.size();
    for (int place = 0; place < places.size(); place++) {
      for (int m : places.get(place)) {
        ChannelStyle.Group group = styles.get(m).group();
        Ink ink =
            group == null ? Ink.of(0) : figure.blockKey(group.name(), new Ink(group.rgb(), 0));
        int side = strands.indexOf(styles.get(m).strand());
        double left = place - FILLED / 2 + side * width;
        panel.bar(shade(ink, side, strands), left, left + width, 0, values[m]);
      }
    }
    for (int side = 0; side < strands.size() && strands.size() > 1; side++) {
      figure.blockKey(
          "bar " + (side + 1) + ": " + STRAND_NAMES.get(STRANDS.indexOf(strands.get(side))),
          shade(Ink.BLACK, side, strands));
    }
    return panel;
  }

  /** Returns the channels at each place along the axis: those that differ only by their strand. */
  static List<List<Integer>> places(List<ChannelStyle> styles) {
    Map<ChannelStyle, List<Integer>> places = new LinkedHashMap<>();
    IntStream.range(0, styles.size())
        .boxed()
        .sorted(Comparator.comparing(styles::get, ChannelStyle.ORDER))
        .forEach(
            m ->
                places
                    .computeIfAbsent(
                        new ChannelStyle(styles.get(m).group(), styles.get(m).tick(), ""),
                        any -> new ArrayList<>())
                    .add(m));
    return List.copyOf(places.values());
  }

  private static Ink shade(Ink ink, int side, List<String> strands) {
    return side == 0 ? ink : ink.paler(PALEST * side / (strands.size() - 1));
  }
}
