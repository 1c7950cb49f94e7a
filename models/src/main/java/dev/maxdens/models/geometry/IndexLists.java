package dev.maxdens.models.geometry;

import java.util.Arrays;
import java.util.BitSet;

/** Operations on lists of indices, such as the nodes that each term depends on. */
final class IndexLists {
  private IndexLists() {}

  /**
   * Returns the distinct members of {@code list} that are in {@code set}, in increasing order. It
   * overwrites {@code list}.
   */
  static int[] among(BitSet set, int[] list) {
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
  static int[][] transposed(int[][] lists, int size) {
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
