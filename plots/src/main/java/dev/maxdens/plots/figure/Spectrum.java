package dev.maxdens.plots.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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

  /** This grey shows on the black bars as well as on the pale ones. */
  private static final Ink OF_INTERVALS = new Ink(0x666666, 0);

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
    List<String> strands = strands(styles);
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
    double[] centres = centres(styles);
    double half = FILLED / strands.size() / 2;
    for (int m : places.stream().flatMap(List::stream).toList()) {
      ChannelStyle.Group group = styles.get(m).group();
      Ink ink = group == null ? Ink.of(0) : figure.blockKey(group.name(), new Ink(group.rgb(), 0));
      int side = strands.indexOf(styles.get(m).strand());
      panel.bar(shade(ink, side, strands), centres[m] - half, centres[m] + half, 0, values[m]);
    }
    if (strands.size() > 1) {
      figure.remark(
          strands.stream()
              .map(strand -> STRAND_NAMES.get(STRANDS.indexOf(strand)))
              .collect(
                  Collectors.joining(", ", "The bars of a channel, from dark to pale: ", ".")));
    }
    return panel;
  }

  /** Adds a stroke from {@code lower} to {@code upper} to each bar of a panel that it has drawn. */
  public static void addIntervals(
      Panel panel, List<String> channels, double[] lower, double[] upper) {
    double[] centres = centres(channels.stream().map(ChannelStyle::of).toList());
    for (int m = 0; m < centres.length; m++) {
      panel.upright(OF_INTERVALS, 1.2f, centres[m], lower[m], upper[m]);
    }
  }

  private static List<String> strands(List<ChannelStyle> styles) {
    return STRANDS.stream()
        .filter(strand -> styles.stream().anyMatch(style -> style.strand().equals(strand)))
        .toList();
  }

  /** Returns the middle of each channel's bar. */
  private static double[] centres(List<ChannelStyle> styles) {
    List<String> strands = strands(styles);
    List<List<Integer>> places = places(styles);
    double[] centres = new double[styles.size()];
    for (int place = 0; place < places.size(); place++) {
      for (int m : places.get(place)) {
        centres[m] =
            place
                + FILLED * ((strands.indexOf(styles.get(m).strand()) + 0.5) / strands.size() - 0.5);
      }
    }
    return centres;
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
