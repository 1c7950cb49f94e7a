package dev.maxdens.formats.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The numbers of a file, which are added by rows and then read by columns. Each block of rows is
 * kept column by column, so that a column takes one read from each block.
 */
final class NumberTable {
  private final Storage storage;
  private final int width;
  private final int rowsInBlock;
  private final List<Storage.Block> blocks = new ArrayList<>();
  private final BitSet withGaps = new BitSet();
  private double[] open = {};
  private int rows;

  /** Expects no more than about {@code mostRows}. */
  NumberTable(Storage storage, int width, long mostRows) {
    this.storage = storage;
    this.width = width;
    rowsInBlock = (int) Math.max(1, Math.min(mostRows, storage.blockSize() / Math.max(1, width)));
  }

  /** Adds a row, and returns its number. */
  int add(double... row) {
    if (rows % rowsInBlock == 0) {
      finish();
      open = new double[rowsInBlock * width];
    }
    for (int c = 0, at = rows % rowsInBlock; c < width; c++, at += rowsInBlock) {
      open[at] = row[c];
      if (Double.isNaN(row[c])) {
        withGaps.set(c);
      }
    }
    rows = Math.incrementExact(rows);
    return rows - 1;
  }

  /** Stores the last rows. No column can be read before this. */
  void finish() {
    if (open.length > 0) {
      blocks.add(storage.keep(open));
      open = new double[0];
    }
  }

  int rows() {
    return rows;
  }

  /** Returns a column from row {@code from} up to, but not including, row {@code to}. */
  Column column(int c, int from, int to) {
    return new Column(to - from, withGaps.get(c), () -> read(c, from, to));
  }

  /** Returns each column, by its number, in the {@code chosen} rows and in their order. */
  IntFunction<Column> columns(int[] chosen) {
    IntSummaryStatistics range = Arrays.stream(chosen).summaryStatistics();
    int from = chosen.length == 0 ? 0 : range.getMin();
    int to = chosen.length == 0 ? 0 : range.getMax() + 1;
    return c -> new Column(chosen.length, withGaps.get(c), () -> read(c, from, to, chosen));
  }

  private double[] read(int c, int from, int to, int[] chosen) {
    double[] all = read(c, from, to);
    double[] values = new double[chosen.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = all[chosen[i] - from];
    }
    return values;
  }

  private double[] read(int c, int from, int to) {
    double[] values = new double[to - from];
    for (int row = from; row < to; ) {
      int within = row % rowsInBlock;
      int count = Math.min(rowsInBlock - within, to - row);
      blocks.get(row / rowsInBlock).copy(c * rowsInBlock + within, values, row - from, count);
      row += count;
    }
    return values;
  }
}
