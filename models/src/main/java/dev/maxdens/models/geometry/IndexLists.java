package dev.maxdens.models.geometry;

import java.util.Arrays;
import java.util.BitSet;

/** Lists of small whole numbers, such as the nodes that each term reads. */
final class IndexLists {
  private IndexLists() {}

  /** Returns the distinct members of a list that are in a set, rising. It uses the list up. */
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

  /** Returns, for each number below {@code size}, the lists that have it, rising. */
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
