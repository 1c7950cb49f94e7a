package dev.maxdens.formats.channels;

import dev.maxdens.core.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the channel of some signatures that a label of another table belongs to. Not API. */
public final class ChannelMap {
  private static final Pattern CONTEXT = Pattern.compile("[ACGT]([ACGT]{2}){0,4}");
  private static final List<Spelling> ANY =
      Stream.of(false, true)
          .flatMap(
              itself ->
                  Arrays.stream(Spelling.Packing.values())
                      .map(packing -> new Spelling(packing, itself)))
          .toList();

  /**
   * Where a label belongs.
   *
   * @param own what the label itself stands for
   * @param finer whether that is not the channel itself
   * @param opposite whether it is the channel as the other strand reads it
   */
  public record Match(int channel, String own, boolean finer, boolean opposite) {}

  private final List<String> labels;
  private final Map<String, Integer> byLabel = new HashMap<>();
  private final Map<Channel, Integer> byParts = new HashMap<>();

  /** Takes the signatures' channels. */
  public ChannelMap(List<String> labels) {
    this.labels = labels;

    List<Spelling> best =
        best(
            Spelling.of(labels),
            spelling -> labels.stream().filter(label -> spelling.read(label) != null).count());
    // The same text may mean another channel in another file, so it counts only where its meaning
    // is in doubt.
    for (int m = 0; m < labels.size(); m++) {
      String label = labels.get(m);
      Channel channel = best.get(0).read(label);
      boolean sure =
          channel != null
              && best.stream().allMatch(spelling -> channel.equals(spelling.read(label)));
      if (!sure || byParts.putIfAbsent(channel, m) != null) {
        byLabel.putIfAbsent(label, m);
      }
    }
  }

  /** Returns SigProfiler's label for each channel; its own, where its meaning is in doubt. */
  public List<String> standardLabels() {
    List<String> standard = new ArrayList<>(labels);
    byParts.forEach((channel, m) -> standard.set(m, channel.toString()));
    return standard;
  }

  /**
   * Returns the three substitutions that can befall a context such as ACG; nothing, if {@code
   * label} is none.
   */
  public static List<String> substitutionsIn(String label) {
    String bases = label.toUpperCase(Locale.ROOT).replaceAll("[\\[\\]()._ ]", "");
    if (!CONTEXT.matcher(bases).matches() || isChannel(label)) {
      return List.of();
    }
    int middle = bases.length() / 2;
    String from = bases.substring(middle, middle + 1);
    return Stream.of("A", "C", "G", "T")
        .filter(to -> !to.equals(from))
        .map(
            to ->
                new Substitution(
                        "", bases.substring(0, middle), from, to, bases.substring(middle + 1))
                    .toString())
        .toList();
  }

  /** Whether {@code label} is a class of mutations, in any spelling. */
  public static boolean isChannel(String label) {
    return spelled(label) != null;
  }

  /** Returns what {@code label} stands for in the first spelling that can read it, or null. */
  public static @Nullable Channel spelled(String label) {
    boolean packed = label.chars().filter(c -> "ACGTacgt".indexOf(c) >= 0).count() >= 4;
    return ANY.stream()
        .limit(packed ? Spelling.Packing.values().length : 1)
        .map(spelling -> spelling.read(label))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Whether {@code label} belongs to a channel, in any spelling. */
  public boolean mayHold(String label) {
    return byLabel.containsKey(label)
        || (isChannel(label)
            && ANY.stream().anyMatch(spelling -> match(label, spelling).isPresent()));
  }

  /**
   * Returns where each of {@code others} belongs, in the spelling that places the most of them.
   *
   * @param doubt makes the error for a label that two such spellings place differently
   */
  public List<Optional<Match>> matchAll(
      List<String> others, BiFunction<Integer, String, BadInputException> doubt) {
    List<Spelling> best =
        best(
            Spelling.of(others),
            spelling ->
                others.stream().filter(label -> match(label, spelling).isPresent()).count());
    List<Optional<Match>> matches =
        others.stream().map(label -> match(label, best.get(0))).toList();
    for (Spelling rival : best.subList(1, best.size())) {
      for (int i = 0; i < others.size(); i++) {
        Optional<Match> first = matches.get(i);
        Optional<Match> second = match(others.get(i), rival);
        if (first.isPresent() && second.isPresent() && !first.equals(second)) {
          throw doubt.apply(
              i,
              others.get(i)
                  + " may be "
                  + first.get().own
                  + " or "
                  + second.get().own
                  + "; write the labels like "
                  + labels.get(0));
        }
      }
    }
    return matches;
  }

  private Optional<Match> match(String label, Spelling spelling) {
    Integer same = byLabel.get(label);
    if (same != null) {
      return Optional.of(new Match(same, label, false, false));
    }
    Channel own = spelling.read(label);
    for (Channel container : own == null ? List.<Channel>of() : own.containers()) {
      Integer channel = byParts.get(container);
      if (channel != null) {
        boolean finer = !container.equals(own);
        return Optional.of(
            new Match(
                channel,
                finer ? String.valueOf(own) : labels.get(channel),
                finer,
                finer && container.containers().contains(own)));
      }
    }
    return Optional.empty();
  }

  private static List<Spelling> best(List<Spelling> spellings, ToLongFunction<Spelling> score) {
    long[] scores = spellings.stream().mapToLong(score).toArray();
    long most = Arrays.stream(scores).max().orElseThrow();
    return IntStream.range(0, scores.length)
        .filter(s -> scores[s] == most)
        .mapToObj(spellings::get)
        .toList();
  }
}
