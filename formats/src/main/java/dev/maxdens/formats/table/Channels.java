package dev.maxdens.formats.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The labels of single-base substitutions in context, in each of the field's styles. Not API. */
public final class Channels {
  /** The 96 channels in the order of the field's plots: by substitution, then by neighbours. */
  public static final List<String> SBS96 = sbs96();

  /** Each style, with N for a base. */
  private static final List<Pattern> STYLES =
      Stream.of(
              "(?<left>N)\\[(?<from>N)>(?<to>N)](?<right>N)",
              "(?<left>N)\\.(?<from>N)\\.(?<to>N)\\.(?<right>N)", // The first, after R's
              // read.table.
              "(?<from>N)>(?<to>N)[:,](?<left>N)\\k<from>(?<right>N)",
              "(?<left>N)(?<from>N)(?<right>N)>\\k<left>(?<to>N)\\k<right>",
              "(?<from>N)>(?<to>N)@(?<left>N)_(?<right>N)")
          .map(style -> Pattern.compile(style.replace("N", "[ACGT]")))
          .toList();

  private Channels() {}

  /** Returns {@code label} in the style {@code A[C>A]A} if it is a substitution, else as it is. */
  public static String canonical(String label) {
    String upper = label.toUpperCase(Locale.ROOT).replace(" ", "");
    for (Pattern style : STYLES) {
      Matcher found = style.matcher(upper);
      if (found.matches()) {
        return label(
            found.group("left"),
            found.group("from") + ">" + found.group("to"),
            found.group("right"));
      }
    }
    return label;
  }

  /** Whether {@code label} is one of the 96, in any style. */
  public static boolean isSubstitution(String label) {
    return SBS96.contains(canonical(label));
  }

  /** Orders canonical labels: the 96 first, in their order, and then any others by their text. */
  public static Comparator<String> order() {
    return Comparator.<String>comparingInt(
            label -> SBS96.contains(label) ? SBS96.indexOf(label) : SBS96.size())
        .thenComparing(Comparator.naturalOrder());
  }

  private static List<String> sbs96() {
    List<String> bases = List.of("A", "C", "G", "T");
    List<String> labels = new ArrayList<>();
    for (String change : List.of("C>A", "C>G", "C>T", "T>A", "T>C", "T>G")) {
      for (String left : bases) {
        for (String right : bases) {
          labels.add(label(left, change, right));
        }
      }
    }
    return List.copyOf(labels);
  }

  private static String label(String left, String change, String right) {
    return left + "[" + change + "]" + right;
  }
}
