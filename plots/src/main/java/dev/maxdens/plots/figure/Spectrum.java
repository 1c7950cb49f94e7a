package dev.maxdens.plots.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A bar for each channel; for the 96 substitutions, in the field's six colours. Not API. */
public final class Spectrum {
  /** The width at which the labels of 96 channels stay apart. */
  public static final int WIDTH = 1260;

  private static final int MOST_LABELS = 96;
  private static final Pattern SUBSTITUTION = Pattern.compile("(\\w)\\[(C>[AGT]|T>[ACG])](\\w)");
  private static final List<String> CHANGES = List.of("C>A", "C>G", "C>T", "T>A", "T>C", "T>G");
  private static final List<Integer> COLOURS =
      List.of(0x03BCEE, 0x010101, 0xE32926, 0xCAC9C9, 0xA1CE63, 0xEBC6C4);

  private Spectrum() {}

  /** Adds a panel of {@code values} to {@code figure}, and returns it. */
  public static Panel draw(
      Figure figure, String title, List<String> channels, double[] values, Axis height) {
    List<String> labels = new ArrayList<>();
    List<Ink> inks = new ArrayList<>();
    for (String channel : channels) {
      Matcher found = SUBSTITUTION.matcher(channel);
      boolean known = found.matches();
      labels.add(known ? found.group(1) + found.group(2).charAt(0) + found.group(3) : channel);
      inks.add(
          known
              ? figure.blockKey(
                  found.group(2), new Ink(COLOURS.get(CHANGES.indexOf(found.group(2))), 0))
              : Ink.of(0));
    }
    Panel panel =
        figure.panel(
            title,
            labels.size() <= MOST_LABELS
                ? Axis.categories("", labels)
                : Axis.linear("channel, in the order of the table beside this plot"),
            height);
    for (int m = 0; m < values.length; m++) {
      panel.bar(inks.get(m), m - 0.36, m + 0.36, 0, values[m]);
    }
    return panel;
  }
}
