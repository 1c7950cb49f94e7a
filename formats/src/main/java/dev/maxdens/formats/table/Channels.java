package dev.maxdens.formats.table;

import dev.maxdens.formats.channels.Channel;
import dev.maxdens.formats.channels.ChannelMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The names that a catalogue gives to its channels, and their order. Not API. */
public final class Channels {
  /** The 96 channels in the order of the field's plots: by substitution, then by neighbours. */
  public static final List<String> SBS96 = sbs96();

  /**
   * The styles that are brought to {@code A[C>A]A}, with N for a base. Result folders hold a digest
   * of the names, so any other label keeps its text, and is understood only when counts are joined
   * to it.
   */
  private static final Pattern RENAMED =
      Pattern.compile("N\\[N>N]N|N\\.N\\.N\\.N|N>N[:,]NNN|NNN>NNN|N>N@N_N".replace("N", "[ACGT]"));

  private static final Map<String, Integer> PLACES =
      IntStream.range(0, SBS96.size()).boxed().collect(Collectors.toMap(SBS96::get, m -> m));

  private Channels() {}

  /** Returns the name of the channel that has {@code label}. */
  public static String canonical(String label) {
    boolean renamed = RENAMED.matcher(label.toUpperCase(Locale.ROOT).replace(" ", "")).matches();
    Channel channel = renamed ? ChannelMap.spelled(label) : null;
    return channel == null ? label : channel.toString();
  }

  /** Returns the labels of a catalogue in SigProfiler's style, as far as they can be read. */
  public static List<String> standard(List<String> labels) {
    return new ChannelMap(labels).standardLabels();
  }

  /** Orders canonical labels: the 96 first, in their order, and then any others by their text. */
  public static Comparator<String> order() {
    return Comparator.<String>comparingInt(label -> PLACES.getOrDefault(label, SBS96.size()))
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
