package dev.maxdens.models.graph;

import dev.maxdens.core.support.Cancellation;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The cells that one evaluation has read. Each node is a cell, and so is each component of a
 * simplex; to read a simplex's own cell is to read all its components.
 */
public final class Reads {
  /** A simple observation takes ten times as long as a poll, and a costly one some milliseconds. */
  private static final int OBSERVATIONS_PER_POLL = 8;

  private final int @Nullable [] firstParts;
  private final IntUnaryOperator nodeOfCell;
  private final long[] stamps;
  private final int[] cells;
  private final Cancellation.Poll poll = new Cancellation.Poll();
  private int count;
  private long evaluation = 1;
  private long turn;
  private @Nullable Thread owner;
  private boolean readElsewhere;

  /** Follows whole nodes: a component counts as its simplex. */
  public Reads(int nodes) {
    this(nodes, null, cell -> cell);
  }

  /** Follows the cells of {@code layout}. */
  public Reads(Layout layout) {
    this(layout.firstParts[layout.size()], layout.firstParts, layout::nodeOf);
  }

  private Reads(int cellCount, int @Nullable [] firstParts, IntUnaryOperator nodeOfCell) {
    this.nodeOfCell = nodeOfCell;
    this.firstParts = firstParts;
    this.stamps = new long[cellCount];
    this.cells = new int[cellCount];
  }

  /** Makes the calling thread the one whose reads are followed. */
  public void claim() {
    owner = Thread.currentThread();
  }

  /** Returns an empty one that follows the same cells. */
  Reads another() {
    return new Reads(cells.length, firstParts, nodeOfCell);
  }

  /** Whether the calling thread's reads are followed. */
  boolean isFollowed() {
    return Thread.currentThread() == owner;
  }

  /** Says that the states may have changed since the last read. */
  public void nextTurn() {
    poll.turn();
    turn++;
  }

  /** Lets a cancelled run end within a term of many observations, of which this is number k. */
  public void pollAt(int k) {
    if (k % OBSERVATIONS_PER_POLL == OBSERVATIONS_PER_POLL - 1) {
      poll.turn();
    }
  }

  long turn() {
    return turn;
  }

  int nodeOf(int cell) {
    return nodeOfCell.applyAsInt(cell);
  }

  /** Returns which component of its simplex a cell is. */
  int componentOf(int cell) {
    return cell - Objects.requireNonNull(firstParts)[nodeOf(cell)];
  }

  /** Starts an evaluation, with nothing read. */
  public void begin() {
    nextTurn();
    evaluation++;
    count = 0;
  }

  /** Notes a read of a whole node. */
  public void note(int cell) {
    if (stamps[cell] != evaluation) {
      add(cell);
    }
  }

  private void add(int cell) {
    if (Thread.currentThread() == owner) {
      stamps[cell] = evaluation;
      cells[count++] = cell;
    } else {
      readElsewhere = true;
    }
  }

  /** Notes a read of one component of a simplex. */
  public void note(int node, int component) {
    note(firstParts == null ? node : firstParts[node] + component);
  }

  /** Whether a term has let other threads read since the last call. Those reads are not known. */
  public boolean wasReadElsewhere() {
    boolean was = readElsewhere;
    readElsewhere = false;
    return was;
  }

  /** Whether the cells read are just those {@code known}, in the same order. */
  public boolean are(int[] known) {
    if (count != known.length) {
      return false;
    }
    for (int k = 0; k < known.length; k++) {
      if (cells[k] != known[k]) {
        return false;
      }
    }
    return true;
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Returns the nodes of the cells read. */
  public int[] nodes() {
    Set<Integer> distinct = new LinkedHashSet<>();
    for (int k = 0; k < count; k++) {
      distinct.add(nodeOf(cells[k]));
    }
    int[] nodes = new int[distinct.size()];
    int k = 0;
    for (int n : distinct) {
      nodes[k++] = n;
    }
    return nodes;
  }

  /** Returns the cells read, in order. */
  public int[] toArray() {
    return Arrays.copyOf(cells, count);
  }
}
