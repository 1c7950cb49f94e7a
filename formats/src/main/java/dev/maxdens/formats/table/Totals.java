package dev.maxdens.formats.table;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of totals, subtotals and means that spreadsheets leave among the data. Not API.
 *
 * <p>A row can equal a sum by chance, as 3 follows 1 and 2. So each match is given a rough chance
 * of arising by accident, which must be below a limit that depends on the row's {@link RowLabel}.
 */
public final class Totals {
  /** Totals may be followed by means, standard deviations and the like. */
  private static final int LAST_ROWS = 5;

  /** So many rows show how finely a column is written. */
  private static final int GRAIN_ROWS = 20;

  /** A sum of doubles, or one that a spreadsheet has shown to ten digits, is this close. */
  private static final double ROUND_OFF = 1e-8;

  /** A total that is labelled as one may have been rounded, or be older than some of its rows. */
  private static final double STALE = 0.1;

  /**
   * "Average" may be a level between poor and good, so among other rows it is trusted this much.
   */
  private static final double AMONG_ROWS = 0.2;

  /** A column that matches nothing, such as a ratio, makes an accident this much more likely. */
  private static final double MISMATCH = 10;

  /** Labelled rows are subtotals if one in so many matches. Fewer can match by chance. */
  private static final int ROWS_PER_MATCH = 3;

  @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
  private record Entry(long line, RowLabel label, double[] values) {}

  private record Match(long line, int column, String what) {}

  private final TableReader table;
  private final RowLabel.Reader labels;
  private final int[] columns;
  private final BigDecimal[] grains;
  private final Deque<Entry> last = new ArrayDeque<>();

  /** The rows whose labels end a group; those of the groups so far; and those of the open group. */
  private final Sums labelled;

  private Sums earlier;
  private Sums group;
  private @Nullable Entry first;
  private @Nullable Entry aboveGroup;
  private @Nullable Match subtotal;
  private int groups;
  private int matchedGroups;
  private long rows;
  private long lastLine;

  /** Watches these {@code columns} of numbers. */
  public Totals(TableReader table, int[] columns) {
    this.table = table;
    this.columns = columns.clone();
    labels = new RowLabel.Reader(table);
    grains = new BigDecimal[columns.length];
    Arrays.fill(grains, BigDecimal.ZERO);
    labelled = new Sums(columns.length);
    earlier = new Sums(columns.length);
    group = new Sums(columns.length);
  }

  /** Takes the next row, with its {@code values} in those columns; NaN where it has none. */
  public void add(Row row, double[] values) {
    Entry entry = new Entry(row.line(), labels.of(row), values);
    if (rows++ < GRAIN_ROWS) {
      refineGrains(values);
    }
    first = first == null ? entry : first;
    lastLine = entry.line;
    last.addLast(entry);
    if (last.size() > LAST_ROWS) {
      settle(last.removeFirst());
    }
  }

  /** Refuses the table if any of its rows sums up others, and offers that {@code remedy} too. */
  public void requireNone(String remedy) {
    Consumer<@Nullable Match> refuse =
        match -> {
          if (match != null) {
            throw table.error(
                match.line,
                match.column,
                "this is the " + match.what + " of other rows; remove each such row" + remedy);
          }
        };
    Match grandTotal = null;
    for (Entry entry : last) {
      Sums unlabelled = earlier.plus(group);
      grandTotal = either(grandTotal, match(entry, unlabelled.plus(labelled)));
      grandTotal = either(grandTotal, match(entry, unlabelled));
      settle(entry);
    }
    last.clear();
    if (aboveGroup != null && match(aboveGroup, group) != null) {
      endGroup(null);
    }
    refuse.accept(ROWS_PER_MATCH * matchedGroups >= groups ? subtotal : null);
    refuse.accept(grandTotal);
    Sums belowFirst = earlier.plus(group);
    if (first != null && !first.label.endsGroup()) {
      belowFirst.subtract(first.values);
    }
    refuse.accept(match(first, belowFirst));
  }

  private void settle(Entry entry) {
    if (entry.label.endsGroup()) {
      labelled.add(entry.values);
      endGroup(entry);
    } else {
      group.add(entry.values);
    }
  }

  /** A subtotal may stand below its group or above it. */
  private void endGroup(@Nullable Entry below) {
    if (group.rows > 1) {
      Match match = either(match(below, group), match(aboveGroup, group));
      groups++;
      matchedGroups += match == null ? 0 : 1;
      subtotal = either(subtotal, match);
    }
    aboveGroup = below;
    earlier = earlier.plus(group);
    group = new Sums(columns.length);
  }

  private static @Nullable Match either(@Nullable Match match, @Nullable Match otherwise) {
    return match == null ? otherwise : match;
  }

  /** Returns the match if {@code entry} has the sums or the means of some rows. */
  private @Nullable Match match(@Nullable Entry entry, Sums sums) {
    if (entry == null || sums.rows < 2) {
      return null;
    }
    double ofSums = 1;
    double ofMeans = 1;
    int summed = -1;
    int averaged = -1;
    int matches = 0;
    for (int c = 0; c < columns.length; c++) {
      if (!Double.isFinite(entry.values[c]) || sums.counts[c] == 0) {
        continue;
      }
      double sum = chanceOfSum(entry, sums, c);
      double mean = chanceOfMean(entry.values[c], sums, c);
      summed = summed < 0 && sum < 1 ? c : summed;
      averaged = averaged < 0 && mean < 1 ? c : averaged;
      matches += sum < 1 ? 1 : 0;
      ofSums *= Math.min(sum, mean <= 1 || entry.label == RowLabel.TOTAL ? 1 : MISMATCH);
      ofMeans *= Math.min(mean, sum <= 1 ? 1 : MISMATCH);
    }
    // One sum of two numbers is too common an accident, unless the label points to it.
    boolean enough = entry.label != RowLabel.ORDINARY || sums.rows > 2 || matches > 1;
    if (summed >= 0 && enough && ofSums < entry.label.limitForSums) {
      return new Match(entry.line, columns[summed], "total");
    }
    double trust = entry.line == lastLine ? 1 : AMONG_ROWS;
    return (averaged >= 0 && ofMeans < trust * entry.label.limitForMeans)
        ? new Match(entry.line, columns[averaged], "mean")
        : null;
  }

  /**
   * The chance that a value hits the sum is about one over the number of values that it could have
   * taken, and less if the sum is far larger than any of its terms. A miss gives {@link #MISMATCH}.
   */
  private double chanceOfSum(Entry entry, Sums sums, int c) {
    double sum = Math.abs(sums.sums[c]);
    double tolerance =
        (grains[c].scale() > 0 ? lastDigit(grains[c]) * Math.sqrt(sums.counts[c]) / 2 : 0)
            + sum * (entry.label == RowLabel.TOTAL ? STALE : ROUND_OFF);
    if (Math.abs(entry.values[c] - sums.sums[c]) > tolerance) {
      return MISMATCH;
    }
    double largest = Math.max(Math.abs(sums.least[c]), Math.abs(sums.most[c]));
    if (sum <= tolerance || (sums.counts[c] < 2 && entry.label != RowLabel.TOTAL)) {
      return 1;
    }
    double step = Math.max(grains[c].doubleValue(), 2 * tolerance);
    return Math.min(1, step / Math.max(sum, largest)) * Math.min(1, Math.pow(largest / sum, 2));
  }

  private double chanceOfMean(double value, Sums sums, int c) {
    double range = sums.most[c] - sums.least[c];
    double step = Math.max(lastDigit(BigDecimal.valueOf(value)), ROUND_OFF * Math.abs(value));
    if (Math.abs(value - sums.sums[c] / sums.counts[c]) > step / 2) {
      return MISMATCH;
    }
    // The centre point of a design is a mean too, and is as round as the levels around it.
    double halfGrain = grains[c].doubleValue() / 2;
    return Math.min(1, (value % halfGrain == 0 ? Math.max(step, halfGrain) : step) / range);
  }

  /** Returns the worth of a number's last decimal; 1 for a whole number. */
  private static double lastDigit(BigDecimal number) {
    return Math.pow(10, -Math.max(0, number.stripTrailingZeros().scale()));
  }

  /** A column's grain is the greatest common divisor of its values: 10 for 10, 20 and 30. */
  private void refineGrains(double[] values) {
    for (int c = 0; c < values.length; c++) {
      if (Double.isFinite(values[c])) {
        BigDecimal value = BigDecimal.valueOf(values[c]);
        int scale = Math.max(grains[c].scale(), value.scale());
        grains[c] =
            new BigDecimal(
                    grains[c]
                        .setScale(scale)
                        .unscaledValue()
                        .gcd(value.setScale(scale).unscaledValue()),
                    scale)
                .stripTrailingZeros();
      }
    }
  }

  /** The sum, count and range of each column, over some rows. */
  private static final class Sums {
    final double[] sums;
    final int[] counts;
    final double[] least;
    final double[] most;
    int rows;

    Sums(int columns) {
      sums = new double[columns];
      counts = new int[columns];
      least = new double[columns];
      most = new double[columns];
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      Arrays.fill(most, Double.NEGATIVE_INFINITY);
    }

    Sums plus(Sums other) {
      Sums both = new Sums(sums.length);
      both.rows = rows + other.rows;
      for (int c = 0; c < sums.length; c++) {
        both.sums[c] = sums[c] + other.sums[c];
        both.counts[c] = counts[c] + other.counts[c];
        both.least[c] = Math.min(least[c], other.least[c]);
        both.most[c] = Math.max(most[c], other.most[c]);
      }
      return both;
    }

    /** The ranges stay as they were, which only makes a match seem more of an accident. */
    void subtract(double[] values) {
      rows--;
      for (int c = 0; c < values.length; c++) {
        sums[c] -= Double.isFinite(values[c]) ? values[c] : 0;
        counts[c] -= Double.isFinite(values[c]) ? 1 : 0;
      }
    }

    void add(double[] values) {
      rows++;
      for (int c = 0; c < values.length; c++) {
        double value = values[c];
        if (Double.isFinite(value)) {
          sums[c] += value;
          counts[c]++;
          least[c] = value < least[c] ? value : least[c];
          most[c] = value > most[c] ? value : most[c];
        }
      }
    }
  }
}
