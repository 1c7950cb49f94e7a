package dev.maxdens.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lines up a header with rows that are wider than it, by finding the columns that have no name.
 *
 * <p>R leaves its first column, the row names, out of the header. People leave a last column of
 * remarks unnamed. To take one for the other moves every name along, so each needs evidence.
 */
final class ShortHeader {
  /** The first column of a sampler's log. */
  private static final Pattern COUNTER = Pattern.compile("(?i)sample|state|gen|iter(ation)?");

  /** Headings that people put over row numbers or labels. */
  private static final Pattern HEADS_LABELS =
      Pattern.compile(
          "(?i)(.*[ _.-])?(id|no|nr|number|index|row|obs|code|key|label|sample|specimen|subject|patient"
              + "|animal|case|unit|item|site|station|plot|clinic|hospital|school|town|city|county|country"
              + "|region|species|gene|channel|context|signature|state|gen|iter|iteration|draw|step"
              + "|group|treatment|class|category|mut|mutation|substitution|trinucleotide"
              + "|run|trial|t|time|date|day|week|month|year)\\.?|.*(type|name)s?|.*(?-i:Id|ID)|#");

  /** Decimals do not rise through so many whole numbers in a row by chance. */
  private static final int LEAST_COUNTED = 6;

  private final Row header;
  private final Sample sample;
  private final int width;
  private final Separator separator;
  private final Hints hints;

  private ShortHeader(Row header, List<Row> rows, int width, Separator separator, Hints hints) {
    this.header = header;
    this.sample =
        new Sample(rows.stream().filter(row -> !row.cells().equals(header.cells())).toList());
    this.width = width;
    this.separator = separator;
    this.hints = hints;
  }

  /**
   * Returns {@code header} with an empty name for each unnamed column. Where that cannot be told,
   * it stays too short, and has no spare fields.
   *
   * @param width that of most rows
   */
  static Row align(Row header, List<Row> rows, int width, Separator separator, Hints hints) {
    boolean saidToHaveRowNames = Boolean.TRUE.equals(hints.rowNames()) && !header.text(0).isEmpty();
    int widest = rows.stream().mapToInt(Row::width).max().orElse(0);
    if (header.width() >= widest && !saidToHaveRowNames) {
      return header;
    }
    Set<Integer> unnamed =
        saidToHaveRowNames
            ? Set.of(0)
            : new ShortHeader(header, rows, width, separator, hints).unnamed(widest);
    List<String> names = new ArrayList<>();
    for (int next = 0; names.size() < header.width() + unnamed.size(); ) {
      names.add(unnamed.contains(names.size()) ? "" : header.cells().get(next++));
    }
    int fields = unnamed.isEmpty() ? names.size() : Math.max(names.size(), header.fields());
    return new Row(
        header.line(), names, fields, header.quoted(), header.kind(), header.untrimmed());
  }

  private Set<Integer> unnamed(int widest) {
    Set<Integer> last = IntStream.range(header.width(), widest).boxed().collect(Collectors.toSet());
    if (Boolean.FALSE.equals(hints.rowNames())) {
      return last;
    }
    boolean mayHaveRowNames = mayHaveRowNames();
    if (sample.rows().stream().allMatch(row -> row.width() <= header.width() || isCovered(row))) {
      // A spreadsheet that saves R's file again also ends the header in a separator.
      boolean savedAgain = mayHaveRowNames && sample.holdsNumbers(width - 1) && !namesFirstColumn();
      return !savedAgain ? last : hints.data() ? Set.of() : Set.of(0);
    }
    Set<Integer> blank =
        IntStream.range(1, width).filter(sample::isBlank).boxed().collect(Collectors.toSet());
    boolean log = COUNTER.matcher(header.text(0)).matches() && rises(0) && !rises(1);
    boolean rowNames = mayHaveRowNames && showsRowNames();
    if (header.width() + blank.size() == width && !rowNames) {
      return log || !hints.data() ? blank : Set.of();
    } else if (header.width() == width - 1
        && log
        && !hints.data()
        && !sample.holdsNumbers(width - 1)) {
      return last;
    }
    return rowNames ? Set.of(0) : Set.of();
  }

  /** Whether the header has a field, if only an empty one, for every field of {@code row}. */
  private boolean isCovered(Row row) {
    return row.fields() <= header.fields();
  }

  /** R's row names differ, and are never empty or fractions. Every row has one. */
  private boolean mayHaveRowNames() {
    return header.width() == width - 1
        && sample.isDistinct(0)
        && sample.cells(0).allMatch(cell -> cell.matches("\\d+") || !Cells.isNumber(cell))
        && sample.cells(0).noneMatch(String::isEmpty)
        && sample.rows().stream().allMatch(row -> row.fields() >= width);
  }

  /** Numbers in quotes are proof. Failing that it takes two signs of R, and none against. */
  private boolean showsRowNames() {
    boolean numbered = sample.counts(0, step -> true);
    boolean quotedAsByR =
        header.quoted() > 0
            && sample.rows().stream().allMatch(row -> row.quoted() > 0)
            && sample.rows().stream().anyMatch(this::hasNoNumberInQuotes);
    if (quotedAsByR && numbered) {
      return true;
    }
    if (namesFirstColumn() || (numbered && !mayBeRowNumbers()) || mayBeSplitCell()) {
      return false;
    }
    // In a table of numbers, an unnamed last column of numbers would be an error anyway.
    boolean separatedAsByR = separator == Separator.TAB || separator == Separator.SPACES;
    boolean endsInNumbers = sample.holdsNumbers(width - 1);
    return Stream.of(
                quotedAsByR,
                separatedAsByR || (endsInNumbers && !hints.data()),
                endsInNumbers,
                numbered && sample.counts(0, step -> step == 1))
            .filter(sign -> sign)
            .count()
        >= 2;
  }

  /** Some programs put every cell in quotes, but R only text. */
  private boolean hasNoNumberInQuotes(Row row) {
    return row.cells().stream().limit(row.quoted()).skip(1).noneMatch(Cells::isNumber)
        || row.quoted() < row.width();
  }

  /**
   * Whether the first name is that of labels, and suits the first column better than the second.
   */
  private boolean namesFirstColumn() {
    boolean countsRows =
        sample.counts(0, step -> step == 1) && sample.cells(0).limit(1).allMatch("1"::equals);
    boolean suitsSecond =
        countsRows
            && (sample.holdsNumbers(width - 1) || rises(1))
            && (sample.holdsText(1) || sample.counts(1, step -> step >= 0));
    return HEADS_LABELS.matcher(header.text(0)).matches() && !suitsSecond;
  }

  /** The row numbers that are left in a filtered data frame rise, and are not all round. */
  private boolean mayBeRowNumbers() {
    return !hints.data() || (rises(0) && !sample.cells(0).allMatch(cell -> cell.matches(".*[05]")));
  }

  /** Two columns may be one number, such as 1,5, or between spaces one name, such as North Bay. */
  private boolean mayBeSplitCell() {
    if (sample.rows().stream().allMatch(row -> row.quoted() > 0)) {
      return false;
    }
    return separator == Separator.COMMA
        ? hints.data()
            && width == 2
            && sample.rows().size() < LEAST_COUNTED
            && sample.counts(1, step -> true)
        : separator == Separator.SPACES && IntStream.range(1, width).anyMatch(this::continuesText);
  }

  /** The words of a name go together, where two factors would be crossed. */
  private boolean continuesText(int column) {
    long pairs =
        sample.rows().stream()
            .map(row -> List.of(row.text(column - 1), row.text(column)))
            .distinct()
            .count();
    return sample.holdsText(column - 1)
        && sample.holdsText(column)
        && pairs
            == Math.max(
                sample.cells(column - 1).distinct().count(),
                sample.cells(column).distinct().count());
  }

  private boolean rises(int column) {
    return sample.counts(column, step -> step > 0);
  }
}
