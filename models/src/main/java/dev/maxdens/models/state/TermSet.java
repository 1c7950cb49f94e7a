package dev.maxdens.models.state;

import java.util.Arrays;

/**
 * The set of terms that a change affects. The time to fill, sort and clear it depends on its own
 * size, not on the model's.
 */
public final class TermSet {
  private final int[] members;
  private final boolean[] contains;
  private int size;
  private boolean sorted = true;

  TermSet(int terms) {
    members = new int[terms];
    contains = new boolean[terms];
  }

  void clear() {
    for (int k = 0; k < size; k++) {
      contains[members[k]] = false;
    }
    size = 0;
    sorted = true;
  }

  void add(int term) {
    if (!contains[term]) {
      contains[term] = true;
      sorted &= size == 0 || members[size - 1] < term;
      members[size++] = term;
    }
  }

  void addAll(int[] terms) {
    for (int k = 0; k < terms.length && size < members.length; k++) {
      add(terms[k]);
    }
  }

  void sort() {
    if (sorted) {
      return;
    }
    sorted = true;
    if (size == members.length || (size > 16 && size > members.length / 32)) {
      for (int term = 0, k = 0; k < size; term++) {
        members[k] = term;
        k += contains[term] ? 1 : 0;
      }
    } else if (size > 16) {
      Arrays.sort(members, 0, size);
    } else {
      // Use insertion sort: the JIT takes longer to compile the library's general sort than a small
      // model takes to run.
      for (int k = 1; k < size; k++) {
        int term = members[k];
        int place = k;
        for (; place > 0 && members[place - 1] > term; place--) {
          members[place] = members[place - 1];
        }
        members[place] = term;
      }
    }
  }

  /** Whether the term is a member. */
  public boolean contains(int term) {
    return contains[term];
  }

  /** Returns the number of members. */
  public int size() {
    return size;
  }

  /** Returns the member at index k. */
  public int get(int k) {
    return members[k];
  }
}
