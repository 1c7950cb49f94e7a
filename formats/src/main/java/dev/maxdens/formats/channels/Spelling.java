package dev.maxdens.formats.channels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A way to read labels. A label is taken apart into words, whatever stands between them; what one
 * label cannot settle, the whole file's labels do. Not API.
 *
 * @param countsItself whether a deleted repeat is counted among its own repeats
 */
public record Spelling(Packing packing, boolean countsItself) {
  private static final Pattern WORD = Pattern.compile("[A-Z]+|\\d+");
  private static final int LONGEST_LABEL = 80;
  private static final Map<String, String> STRANDS =
      Map.of(
          "T",
          "T",
          "U",
          "U",
          "B",
          "B",
          "N",
          "N",
          "Q",
          "Q",
          "TRANSCRIBED",
          "T",
          "UNTRANSCRIBED",
          "U");

  /** What a single run of bases, such as ACAG, stands for. */
  public enum Packing {
    /** A[C>A]G. */
    CHANGE_INSIDE,
    /** A[C>G]A. */
    CHANGE_LAST,
    /** AC>AG. */
    DOUBLET;

    /** Returns the left context, the old bases, the new and the right context; or nothing. */
    List<String> unpack(String run) {
      int half = run.length() / 2;
      if (run.length() < 4 || run.length() % 2 == 1) {
        return List.of();
      }
      String left = run.substring(0, half - 1);
      String from = run.substring(half - 1, half);
      return switch (this) {
        case CHANGE_INSIDE ->
            List.of(left, from, run.substring(half, half + 1), run.substring(half + 1));
        case CHANGE_LAST ->
            List.of(
                left, from, run.substring(run.length() - 1), run.substring(half, run.length() - 1));
        case DOUBLET -> List.of("", run.substring(0, half), run.substring(half), "");
      };
    }
  }

  /** Returns every spelling that {@code labels} may be in, as far as their numbers tell. */
  public static List<Spelling> of(Collection<String> labels) {
    Spelling plain = new Spelling(Packing.CHANGE_INSIDE, false);
    boolean zero = false;
    boolean six = false;
    boolean byStyle = false;
    for (String label : labels) {
      if (plain.read(label) instanceof Indel indel && indel.isDeletedRepeat()) {
        zero |= indel.count() == 0 || (indel.count() == 5 && label.endsWith("+"));
        six |= indel.count() == 6;
        byStyle |= label.matches("(?i)DEL\\..*|.*deletion.*");
      }
    }
    boolean countsItself = !zero && (six || byStyle);
    return Arrays.stream(Packing.values())
        .map(packing -> new Spelling(packing, countsItself))
        .toList();
  }

  /** Returns what {@code label} stands for, or null if it is no class of mutations. */
  public @Nullable Channel read(String label) {
    if (label.length() > LONGEST_LABEL) {
      return null;
    }
    String upper = label.toUpperCase(Locale.ROOT);
    List<String> words = WORD.matcher(upper).results().map(MatchResult::group).toList();
    boolean changeFirst = upper.indexOf('@') > 0;
    Channel channel = read("", words, changeFirst);
    for (int at = 0; channel == null && at < words.size(); at++) {
      String strand = STRANDS.get(words.get(at));
      if (strand != null) {
        List<String> rest = new ArrayList<>(words);
        rest.remove(at);
        channel = read(strand, rest, changeFirst);
      }
    }
    return channel;
  }

  private @Nullable Channel read(String strand, List<String> words, boolean changeFirst) {
    boolean indel =
        words.stream().anyMatch(word -> word.startsWith("DEL") || word.startsWith("INS"));
    return indel
        ? Indel.of(strand, words, countsItself)
        : Substitution.of(strand, words, changeFirst, packing);
  }
}
