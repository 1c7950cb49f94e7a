package dev.maxdens.formats.channels;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A short insertion or deletion.
 *
 * @param unit the base, C or T; R for a longer repeat; or M for microhomology
 * @param count the further repeats beside it, or the length of the microhomology
 */
record Indel(String strand, boolean deletion, String unit, int size, int count) implements Channel {
  /** The usual classes end at "5 or more". */
  private static final int OPEN_END = 5;

  private static final Map<String, String> UNITS =
      Map.of(
          "C",
          "C",
          "T",
          "T",
          "R",
          "R",
          "REPEAT",
          "R",
          "REPEATS",
          "R",
          "M",
          "M",
          "MH",
          "M",
          "MICROHOMOLOGY",
          "M");

  /**
   * Returns the indel that these words spell, in any order, or null. Of two numbers the first is
   * the size. Some tools count a deleted repeat itself, so that their counts start at 1.
   */
  static @Nullable Indel of(String strand, List<String> words, boolean countsItself) {
    List<String> kinds =
        words.stream().filter(word -> word.matches("DEL(ETION)?|INS(ERTION)?")).toList();
    List<String> units = words.stream().filter(UNITS::containsKey).map(UNITS::get).toList();
    int[] numbers =
        words.stream()
            .filter(word -> word.matches("\\d{1,3}"))
            .mapToInt(Integer::parseInt)
            .toArray();
    long fillers = words.stream().filter(word -> word.matches("BP|WITH|X")).count();
    if (kinds.size() != 1
        || units.size() > 1
        || kinds.size() + units.size() + numbers.length + fillers != words.size()) {
      return null;
    }
    String unit = units.isEmpty() ? "R" : units.get(0);
    boolean single = unit.equals("C") || unit.equals("T");
    if (numbers.length != 2 && !(single && numbers.length == 1)) {
      return null;
    }
    boolean deletion = kinds.get(0).startsWith("DEL");
    int size = numbers.length == 1 ? 1 : numbers[0];
    int count =
        numbers[numbers.length - 1] - (deletion && countsItself && !unit.equals("M") ? 1 : 0);
    return count < 0 || single != (size == 1)
        ? null
        : new Indel(strand, deletion, unit, size, count);
  }

  boolean isDeletedRepeat() {
    return deletion && !unit.equals("M");
  }

  @Override
  public List<Channel> containers() {
    int cappedSize = Math.min(size, OPEN_END);
    int cappedCount = Math.min(count, OPEN_END);
    return List.of(
        this,
        new Indel("", deletion, unit, size, count),
        new Indel(strand, deletion, unit, cappedSize, cappedCount),
        new Indel("", deletion, unit, cappedSize, cappedCount));
  }

  @Override
  public String toString() {
    return (strand.isEmpty() ? "" : strand + ":")
        + size
        + (deletion ? ":Del:" : ":Ins:")
        + unit
        + ":"
        + count;
  }
}
