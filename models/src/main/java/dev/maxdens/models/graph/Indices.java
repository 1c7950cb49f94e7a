package dev.maxdens.models.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Operations on lists of indices, such as the nodes that each term depends on. A model's set-up
 * uses these and loops in place of streams, because a cold JVM takes about a millisecond to link
 * each lambda.
 */
public final class Indices {
  private Indices() {}

  /** Returns the members of {@code set}, in increasing order. */
  public static int[] of(BitSet set) {
    int[] members = new int[set.cardinality()];
    for (int k = 0, n = set.nextSetBit(0); n >= 0; n = set.nextSetBit(n + 1)) {
      members[k++] = n;
    }
    return members;
  }

  /** Returns the members of {@code list}, in its order. */
  public static int[] of(List<Integer> list) {
    int[] members = new int[list.size()];
    for (int k = 0; k < members.length; k++) {
      members[k] = list.get(k);
    }
    return members;
  }

  /**
   * Returns the distinct members of {@code list} that are in {@code set}, in increasing order. It
   * overwrites {@code list}.
   */
  public static int[] among(BitSet set, int[] list) {
    Arrays.sort(list);
    int count = 0;
    for (int n : list) {
      if (set.get(n) && (count == 0 || list[count - 1] != n)) {
        list[count++] = n;
      }
    }
    return Arrays.copyOf(list, count);
  }

  /**
   * Returns, for each index below {@code size}, the positions of the lists that contain it, in
   * increasing order.
   */
  public static int[][] transposed(int[][] lists, int size) {
    int[] counts = new int[size];
    for (int[] list : lists) {
      for (int member : list) {
        counts[member]++;
      }
    }
    int[][] transposed = new int[size][];
    for (int member = 0; member < size; member++) {
      transposed[member] = new int[counts[member]];
    }
    for (int k = lists.length - 1; k >= 0; k--) {
      for (int member : lists[k]) {
        transposed[member][--counts[member]] = k;
      }
    }
    return transposed;
  }
}
