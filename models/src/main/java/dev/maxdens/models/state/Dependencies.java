package dev.maxdens.models.state;

import java.util.Arrays;

/**
 * Records which cells each term of the log density read when it was last evaluated, and which terms
 * read each cell. A cell is a node, or one component of a simplex.
 */
public final class Dependencies {
  private static final int[] NONE = {};

  private final int[][] cellsByTerm;

  // A change only appends to these lists. A list is sorted, and its stale and duplicate entries are
  // removed, when it is next needed.
  private final int[][] termsByCell;
  private final int[] lengths;
  private final boolean[] untidy;

  Dependencies(int terms, int cells) {
    cellsByTerm = new int[terms][];
    termsByCell = new int[cells][];
    lengths = new int[cells];
    untidy = new boolean[cells];
    Arrays.fill(cellsByTerm, NONE);
    Arrays.fill(termsByCell, NONE);
  }

  int[] cells(int term) {
    return cellsByTerm[term];
  }

  void replace(int term, int[] cells) {
    for (int cell : cellsByTerm[term]) {
      untidy[cell] = true;
    }
    cellsByTerm[term] = cells;
    for (int cell : cells) {
      if (lengths[cell] == termsByCell[cell].length) {
        // Removing stale entries first stops the list of a rarely changed cell from growing without
        // limit.
        int[] kept = readers(cell);
        termsByCell[cell] = Arrays.copyOf(kept, 2 * kept.length + 2);
      }
      termsByCell[cell][lengths[cell]++] = term;
      untidy[cell] = true;
    }
  }

  /** Returns about how many terms read {@code cell}, at no cost. */
  public int roughCount(int cell) {
    return lengths[cell];
  }

  /** Returns the terms that read {@code cell}, in order. The array must not be changed. */
  int[] readers(int cell) {
    if (untidy[cell]) {
      int[] terms = termsByCell[cell];
      Arrays.sort(terms, 0, lengths[cell]);
      int kept = 0;
      for (int k = 0; k < lengths[cell]; k++) {
        if ((kept == 0 || terms[kept - 1] != terms[k]) && reads(terms[k], cell)) {
          terms[kept++] = terms[k];
        }
      }
      termsByCell[cell] = Arrays.copyOf(terms, kept);
      lengths[cell] = kept;
      untidy[cell] = false;
    }
    return termsByCell[cell];
  }

  private boolean reads(int term, int cell) {
    for (int read : cellsByTerm[term]) {
      if (read == cell) {
        return true;
      }
    }
    return false;
  }
}
