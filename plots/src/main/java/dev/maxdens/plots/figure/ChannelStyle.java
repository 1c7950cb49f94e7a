package dev.maxdens.plots.figure;

import dev.maxdens.core.support.Text;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a channel stands in the field's plots, and in which colour, by its label in SigProfiler's
 * style.
 *
 * @param group its class, by which it is coloured; null if the label is no class of mutations
 * @param tick what tells it from the others of its class
 * @param strand that of transcription; empty if it is not told
 */
record ChannelStyle(@Nullable Group group, String tick, String strand) {
  /** A class of mutations, and its place among all. */
  record Group(int rank, String name, int rgb) {}

  /** By class; then by context or length, shorter numbers first. */
  static final Comparator<ChannelStyle> ORDER =
      Comparator.<ChannelStyle>comparingInt(
              style -> style.group == null ? Integer.MAX_VALUE : style.group.rank)
          .thenComparing(style -> style.group == null ? "" : Text.format("%12s", style.tick));

  private static final Pattern STRANDED = Pattern.compile("([TUBNQ]):(.+)");
  private static final Pattern SINGLE = Pattern.compile("(?:(\\w+)\\[)?((\\w)>\\w)(?:](\\w+))?");
  private static final Pattern DOUBLET =
      Pattern.compile("(?:(\\w+)\\[)?(\\w\\w)>(\\w\\w)(?:](\\w+))?");
  private static final Pattern INDEL = Pattern.compile("(\\d{1,3}):((?:Del|Ins):[CTRM]):(\\d+)");

  /** The classes of indels end at "5 or more" bases. */
  private static final int LONGEST = 5;

  private static final Map<String, Group> GROUPS = new HashMap<>();

  static {
    add("C>A C>G C>T T>A T>C T>G", 0x03BCEE, 0x010101, 0xE32926, 0xCAC9C9, 0xA1CE63, 0xEBC6C4);
    add("AC>NN AT>NN CC>NN CG>NN CT>NN", 0x03BDEF, 0x0366CC, 0xA2CF63, 0x016601, 0xFF9999);
    add("GC>NN TA>NN TC>NN TG>NN TT>NN", 0xE42926, 0xFFB266, 0xFF8001, 0xCC99FF, 0x4C0199);
    add("1:Del:C 1:Del:T 1:Ins:C 1:Ins:T", 0xFDBE6F, 0xFF8002, 0xB0DD8B, 0x36A12E);
    add("2:Del:R 3:Del:R 4:Del:R 5:Del:R", 0xFDCAB5, 0xFC8A6A, 0xF14432, 0xBC191A);
    add("2:Ins:R 3:Ins:R 4:Ins:R 5:Ins:R", 0xD0E1F2, 0x94C4DF, 0x4A98C9, 0x1764AB);
    add("2:Del:M 3:Del:M 4:Del:M 5:Del:M", 0xE2E2EF, 0xB6B6D8, 0x8683BD, 0x62409B);
  }

  private static void add(String names, int... colours) {
    String[] each = names.split(" ", -1);
    for (int k = 0; k < each.length; k++) {
      GROUPS.put(each[k], new Group(GROUPS.size(), each[k], colours[k]));
    }
  }

  static ChannelStyle of(String label) {
    Matcher stranded = STRANDED.matcher(label);
    ChannelStyle style =
        stranded.matches() ? of(stranded.group(2), stranded.group(1)) : of(label, "");
    return style.group == null ? new ChannelStyle(null, label, "") : style;
  }

  private static ChannelStyle of(String label, String strand) {
    Matcher single = SINGLE.matcher(label);
    Matcher doublet = DOUBLET.matcher(label);
    Matcher indel = INDEL.matcher(label);
    if (single.matches()) {
      return new ChannelStyle(GROUPS.get(single.group(2)), inContext(single), strand);
    } else if (doublet.matches()) {
      return new ChannelStyle(GROUPS.get(doublet.group(2) + ">NN"), inContext(doublet), strand);
    } else if (indel.matches()) {
      int size = Math.min(Integer.parseInt(indel.group(1)), LONGEST);
      return new ChannelStyle(GROUPS.get(size + ":" + indel.group(2)), label, strand);
    }
    return new ChannelStyle(null, label, strand);
  }

  private static String inContext(Matcher found) {
    return Objects.toString(found.group(1), "")
        + found.group(3)
        + Objects.toString(found.group(4), "");
  }
}
