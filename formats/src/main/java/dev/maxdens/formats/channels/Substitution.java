package dev.maxdens.formats.channels;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One base, or two side by side, replaced by others, between equal stretches of context.
 *
 * @param strand T, U, B, N or Q for the strand of transcription; empty if it is not told
 */
record Substitution(String strand, String left, String from, String to, String right)
    implements Channel {
  private static final Predicate<String> BASES = Pattern.compile("[ACGT]+").asMatchPredicate();

  /** Returns the substitution that is spelled by these runs of bases, or null. */
  static @Nullable Substitution of(
      String strand, List<String> runs, boolean changeFirst, Spelling.Packing packing) {
    if (!runs.stream().allMatch(BASES)) {
      return null;
    }
    List<List<String>> readings =
        switch (runs.size()) {
          case 1 -> List.of(packing.unpack(runs.get(0)));
          case 2 -> ofTwo(runs.get(0), runs.get(1));
          case 3 -> ofThree(runs.get(0), runs.get(1), runs.get(2));
          case 4 ->
              List.of(
                  changeFirst ? List.of(runs.get(2), runs.get(0), runs.get(1), runs.get(3)) : runs);
          default -> List.of();
        };
    return readings.stream()
        .filter(parts -> parts.size() == 4)
        .map(
            parts ->
                new Substitution(strand, parts.get(0), parts.get(1), parts.get(2), parts.get(3)))
        .filter(Substitution::isPossible)
        .findFirst()
        .orElse(null);
  }

  /** As in ACA>AAA and AC>CA; ACA>A; and CA:ACA, either way round. */
  private static List<List<String>> ofTwo(String first, String second) {
    int width = 2 - first.length() % 2;
    List<List<String>> readings = new ArrayList<>();
    if (first.length() == second.length()) {
      int flank = (first.length() - width) / 2;
      String to = second.substring(flank, flank + width);
      List<String> parts = inContext(first.substring(flank, flank + width), to, first);
      readings.add(second.equals(parts.get(0) + to + parts.get(3)) ? parts : List.of());
    } else if (second.length() == 1 && width == 1) {
      readings.add(
          inContext(first.substring(first.length() / 2, first.length() / 2 + 1), second, first));
    } else if (first.length() == 2 || second.length() == 2) {
      String change = first.length() == 2 ? first : second;
      readings.add(
          inContext(
              change.substring(0, 1), change.substring(1), first.length() == 2 ? second : first));
    }
    return readings;
  }

  /** As in C>A:ACA, either way round; and CA A.A. */
  private static List<List<String>> ofThree(String first, String second, String third) {
    return List.of(
        third.length() > first.length() ? inContext(first, second, third) : List.of(),
        first.length() > second.length() ? inContext(second, third, first) : List.of(),
        first.length() == 2
            ? List.of(second, first.substring(0, 1), first.substring(1), third)
            : List.of());
  }

  private static List<String> inContext(String from, String to, String context) {
    int flank = Math.max(0, context.length() - from.length()) / 2;
    boolean fits = context.length() == 2 * flank + from.length() && context.startsWith(from, flank);
    return fits
        ? List.of(context.substring(0, flank), from, to, context.substring(flank + from.length()))
        : List.of();
  }

  private boolean isPossible() {
    return left.length() == right.length()
        && left.length() <= 4
        && from.length() == to.length()
        && from.length() <= 2
        && IntStream.range(0, from.length()).allMatch(i -> from.charAt(i) != to.charAt(i));
  }

  @Override
  public List<Channel> containers() {
    List<Channel> containers = new ArrayList<>();
    for (int flank = left.length(); flank >= 0; flank--) {
      String before = left.substring(left.length() - flank);
      String after = right.substring(0, flank);
      containers.add(new Substitution(strand, before, from, to, after));
      containers.add(new Substitution("", before, from, to, after));
      containers.add(
          new Substitution("", opposite(after), opposite(from), opposite(to), opposite(before)));
    }
    return containers;
  }

  /** Returns the same bases as the other strand reads them. */
  private static String opposite(String bases) {
    StringBuilder other = new StringBuilder();
    bases.chars().forEach(base -> other.append("TGCA".charAt("ACGT".indexOf(base))));
    return other.reverse().toString();
  }

  @Override
  public String toString() {
    String change = from + ">" + to;
    return (strand.isEmpty() ? "" : strand + ":")
        + (left.isEmpty() ? change : left + "[" + change + "]" + right);
  }
}
