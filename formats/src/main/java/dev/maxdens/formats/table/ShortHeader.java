package dev.maxdens.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines up a header with rows that are wider than it, by finding the columns that have no name. */
final class ShortHeader {
  private static final Pattern COUNTER = Pattern.compile("(?i)sample|state|gen|iter(ation)?");

  private ShortHeader() {}

  /** Returns {@code header} with an empty name for each such column, where that can be told. */
  static Row align(Row header, List<Row> sample, int width) {
    if (header.width() >= width || sample.isEmpty()) {
      return header;
    }
    List<Row> rows = sample.stream().filter(row -> !row.cells().equals(header.cells())).toList();
    // R leaves the column of row names unnamed. A log has its counter there, and no other next to
    // it.
    boolean startsWithCounter =
        COUNTER.matcher(header.text(0)).matches()
            && counts(rows, 0, false)
            && !counts(rows, 1, false);
    boolean numbered =
        rows.stream().allMatch(row -> row.text(0).chars().allMatch(Character::isDigit));
    boolean named =
        rows.stream()
            .allMatch(
                row ->
                    !Cells.isNumber(row.text(0))
                        || row.text(0).chars().allMatch(Character::isDigit));
    Set<Integer> blank =
        IntStream.range(1, width)
            .filter(c -> rows.stream().allMatch(row -> row.text(c).isEmpty()))
            .boxed()
            .collect(Collectors.toSet());
    boolean remarks = rows.stream().noneMatch(row -> Cells.isNumber(row.text(width - 1)));
    Set<Integer> unnamed = Set.of();
    if (header.width() + blank.size() == width
        && (startsWithCounter
            || !named
            || blank.size() > 1
            || (numbered && !counts(rows, 0, true)))) {
      unnamed = blank;
    } else if (header.width() == width - 1 && startsWithCounter && remarks) {
      unnamed = Set.of(width - 1);
    } else if (header.width() == width - 1 && named) {
      unnamed = Set.of(0);
    }
    List<String> names = new ArrayList<>();
    for (int next = 0; names.size() < header.width() + unnamed.size(); ) {
      names.add(unnamed.contains(names.size()) ? "" : header.cells().get(next++));
    }
    return new Row(header.line(), names);
  }

  /**
   * Whether the first rows have rising whole numbers in a column; if {@code byOne}, with no gaps.
   */
  private static boolean counts(List<Row> rows, int column, boolean byOne) {
    double[] values =
        rows.stream().limit(10).mapToDouble(row -> Cells.parse(row.text(column))).toArray();
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value))
        && IntStream.range(1, values.length)
            .allMatch(i -> byOne ? values[i] == values[i - 1] + 1 : values[i] > values[i - 1]);
  }
}
