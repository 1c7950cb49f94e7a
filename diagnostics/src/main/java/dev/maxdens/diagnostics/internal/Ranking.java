package dev.maxdens.diagnostics.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Draws in sorted order, with their average ranks. Not API. */
public final class Ranking {
  private static final int DIGIT_BITS = 11;

  private final double[] sorted;
  private final int[] origin;

  private Ranking(double[] sorted, int[] origin) {
    this.sorted = sorted;
    this.origin = origin;
  }

  /**
   * Sorts the pooled {@code chains}, none NaN. The JDK cannot sort indices by a primitive key, so
   * this is a radix sort on the bits.
   */
  public static Ranking of(double[][] chains) {
    int length = chains[0].length;
    int count = chains.length * length;
    long[] keys = new long[count];
    int[] origin = new int[count];
    for (int c = 0; c < chains.length; c++) {
      load(chains[c], keys, origin, c * length);
    }
    long[] spareKeys = new long[count];
    int[] spareOrigin = new int[count];
    for (int shift = 0; shift < Long.SIZE; shift += 2 * DIGIT_BITS) {
      distribute(keys, origin, shift, spareKeys, spareOrigin);
      distribute(spareKeys, spareOrigin, shift + DIGIT_BITS, keys, origin);
    }
    return new Ranking(unload(keys), origin);
  }

  private static void load(double[] chain, long[] keys, int[] origin, int offset) {
    for (int i = 0; i < chain.length; i++) {
      long bits = Double.doubleToRawLongBits(chain[i]);
      keys[offset + i] = bits ^ ((bits >> 63) | Long.MIN_VALUE);
      origin[offset + i] = offset + i;
    }
  }

  private static double[] unload(long[] keys) {
    double[] values = new double[keys.length];
    for (int i = 0; i < keys.length; i++) {
      values[i] = Double.longBitsToDouble(keys[i] ^ ((~keys[i] >> 63) | Long.MIN_VALUE));
    }
    return values;
  }

  private static void distribute(
      long[] keys, int[] origin, int shift, long[] toKeys, int[] toOrigin) {
    int mask = (1 << DIGIT_BITS) - 1;
    int[] starts = new int[mask + 2];
    for (long key : keys) {
      starts[((int) (key >>> shift) & mask) + 1]++;
    }
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (int i = 0; i < keys.length; i++) {
      int place = starts[(int) (keys[i] >>> shift) & mask]++;
      toKeys[place] = keys[i];
      toOrigin[place] = origin[i];
    }
  }

  /** Returns the draw at {@code place} in sorted order, from 0. */
  public double get(int place) {
    return sorted[place];
  }

  /** Returns the number of draws. */
  public int size() {
    return sorted.length;
  }

  /** Returns the ranking without the draws at {@code iteration} of chains of {@code length}. */
  public Ranking without(int iteration, int length) {
    int count = size() / length * (length - 1);
    Ranking rest = new Ranking(new double[count], new int[count]);
    for (int place = 0, kept = 0; place < size(); place++) {
      int at = origin[place] % length;
      if (at != iteration) {
        rest.sorted[kept] = sorted[place];
        rest.origin[kept++] = origin[place] - origin[place] / length - (at > iteration ? 1 : 0);
      }
    }
    return rest;
  }

  /**
   * Returns the ranking of {@code distance(draw)}, which must fall and then rise along the sorted
   * draws. Merging its two arms spares a second sort.
   */
  public Ranking folded(DoubleUnaryOperator distance) {
    double[] distances = new double[size()];
    for (int place = 0; place < distances.length; place++) {
      distances[place] = distance.applyAsDouble(sorted[place]);
    }
    Ranking folded = new Ranking(new double[size()], new int[size()]);
    int low = 0;
    int high = size() - 1;
    for (int place = size() - 1; place >= 0; place--) {
      int farther = distances[low] > distances[high] ? low++ : high--;
      folded.sorted[place] = distances[farther];
      folded.origin[place] = origin[farther];
    }
    return folded;
  }

  /**
   * Returns {@code scores[2 (rank − 1)]} for each draw, as rows of {@code length}. Tied draws share
   * their average rank, which is whole or half.
   */
  public double[][] scores(double[] scores, int length) {
    double[] pooled = new double[size()];
    for (int start = 0, end = 0; start < size(); start = end) {
      do {
        end++;
      } while (end < size() && sorted[end] == sorted[start]);
      for (int place = start; place < end; place++) {
        pooled[origin[place]] = scores[start + end - 1];
      }
    }
    double[][] rows = new double[size() / length][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = Arrays.copyOfRange(pooled, row * length, (row + 1) * length);
    }
    return rows;
  }
}
