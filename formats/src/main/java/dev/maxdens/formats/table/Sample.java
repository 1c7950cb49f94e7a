package dev.maxdens.formats.table;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first rows of a table, and what they show of each column. */
record Sample(List<Row> rows) {
  /** A number with thousands separators, a percentage, an accountant's negative, or a gap. */
  private static final Pattern DRESSED_NUMBER =
      Pattern.compile(
          "[-+]?(\\d{1,3}([.,'\\h]\\d{3}){1,5}([.,]\\d+)?|[\\d.,]+\\h?[%-]|\\([\\d.,]+\\))|(?i:[-.?]|n/a|null)");

  /** A counter may start again later, as each chain's does, so only so many rows are judged. */
  private static final int COUNTED_ROWS = 10;

  /** Whether {@code cell} was meant as a number, however it is written. */
  static boolean isLikeNumber(String cell) {
    return Cells.isNumber(cell) || DRESSED_NUMBER.matcher(cell).matches();
  }

  Stream<String> cells(int column) {
    return rows.stream().map(row -> row.text(column));
  }

  /** Whether a column is nearly all text. */
  boolean isText(int column) {
    // Labels in the first column are often partly numbers.
    int weight = column == 0 ? 1 : 4;
    return cells(column)
            .mapToInt(cell -> isLikeNumber(cell) ? -weight : cell.isEmpty() ? 0 : 1)
            .sum()
        > 0;
  }

  /** Whether a column has numbers, and no more text than numbers. Gaps count for neither. */
  boolean holdsNumbers(int column) {
    List<String> values = cells(column).filter(cell -> !Cells.isGap(cell)).toList();
    return !values.isEmpty()
        && 2 * values.stream().filter(Sample::isLikeNumber).count() >= values.size();
  }

  /** Whether a column has values, and most of them are text. */
  boolean holdsText(int column) {
    return !holdsNumbers(column) && !cells(column).allMatch(Cells::isGap);
  }

  boolean isBlank(int column) {
    return !rows.isEmpty() && cells(column).allMatch(String::isEmpty);
  }

  boolean isDistinct(int column) {
    return cells(column).distinct().count() == rows.size();
  }

  /** Whether over half of the cells of a column are {@code such}. */
  boolean isMostly(int column, Predicate<String> such) {
    return 2 * cells(column).filter(such).count() > rows.size();
  }

  /** Whether a column starts with whole numbers, and each difference is such a {@code step}. */
  boolean counts(int column, DoublePredicate step) {
    double[] values = cells(column).limit(COUNTED_ROWS).mapToDouble(Cells::parse).toArray();
    return IntStream.range(0, values.length)
        .allMatch(
            i ->
                values[i] == Math.rint(values[i])
                    && (i == 0 || step.test(values[i] - values[i - 1])));
  }
}
