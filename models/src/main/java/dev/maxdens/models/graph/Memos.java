package dev.maxdens.models.graph;

import dev.maxdens.core.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The latest values of each {@link Computation}, with the states that each was computed from. To
 * read one is to read all that it read, so a term that does is traced as any other is.
 */
public final class Memos {
  /** One value. */
  private static final class Entry {
    final Object value;
    final int[] cells;

    /** By cell: the state, or for a simplex, which is changed in place, what was read of it. */
    final Object[] inputs;

    Entry(Object value, int[] cells, Object[] inputs) {
      this.value = value;
      this.cells = cells;
      this.inputs = inputs;
    }
  }

  /** The values of one computation. */
  private static final class Memo {
    /** The one last used comes first. */
    final List<Entry> entries = new ArrayList<>(2);

    /** That of the accepted state, which outlasts any number of proposals. */
    @Nullable Entry kept;

    boolean listed;
    boolean busy;

    // Who last found the first entry to hold, and when.
    @Nullable Reader reader;
    long turn;
  }

  private final Reader top;
  private final List<@Nullable Memo> memos = new ArrayList<>();

  /** Those whose first entry is not the one kept. */
  private final List<Memo> unkept = new ArrayList<>();

  private int copies = 2;

  Memos(Reader top) {
    this.top = top;
  }

  /** Keeps so many values of each from now on. */
  public void hold(int count) {
    copies = count;
  }

  /** Returns the value at the states as they stand. */
  public Object value(Computation computation, Reader reader) {
    if (!reader.reads.isFollowed()) {
      return computation.function().apply(reader);
    }
    Memo memo = memoOf(computation.number());
    if (memo.reader != reader || memo.turn != reader.reads.turn()) {
      Entry entry = find(memo, computation, reader);
      for (int cell : entry.cells) {
        reader.reads.note(cell);
      }
      memo.reader = reader;
      memo.turn = reader.reads.turn();
      if (entry != memo.kept && !memo.listed) {
        memo.listed = true;
        unkept.add(memo);
      }
    }
    return memo.entries.get(0).value;
  }

  private Memo memoOf(int number) {
    while (memos.size() <= number) {
      memos.add(null);
    }
    Memo memo = memos.get(number);
    if (memo == null) {
      memo = new Memo();
      memos.set(number, memo);
    }
    return memo;
  }

  /** Puts the entry that holds first, and returns it. */
  private Entry find(Memo memo, Computation computation, Reader reader) {
    List<Entry> entries = memo.entries;
    int place = 0;
    while (place < entries.size() && !holds(entries.get(place))) {
      place++;
    }
    if (place == entries.size()) {
      Entry fresh = compute(memo, computation, reader);
      if (place >= (computation.bulky() ? 2 : copies)) {
        entries.remove(entries.get(place - 1) == memo.kept ? place - 2 : place - 1);
      }
      entries.add(0, fresh);
    } else if (place > 0) {
      entries.add(0, entries.remove(place));
    }
    return entries.get(0);
  }

  private boolean holds(Entry entry) {
    for (int k = 0; k < entry.cells.length; k++) {
      Object input = input(entry.cells[k]);
      if (input != entry.inputs[k] && !(input instanceof Double && input.equals(entry.inputs[k]))) {
        return false;
      }
    }
    return true;
  }

  private Object input(int cell) {
    int node = top.reads.nodeOf(cell);
    Object state = top.states[node];
    if (state instanceof Parts parts) {
      return cell == node ? parts.simplex() : (Object) parts.log(top.reads.componentOf(cell));
    }
    return state;
  }

  private Entry compute(Memo memo, Computation computation, Reader reader) {
    if (memo.busy) {
      throw new BadInputException("the computed value " + computation.name() + " reads itself");
    }
    Reader inner = reader.inner();
    inner.reads.claim();
    inner.reads.begin();
    memo.busy = true;
    try {
      Object value = computation.function().apply(inner);
      if (value == null) {
        throw new BadInputException("the computed value " + computation.name() + " is null");
      }
      int[] cells =
          inner.reads.wasReadElsewhere()
              ? IntStream.range(0, computation.nodesBefore()).toArray()
              : inner.reads.toArray();
      Object[] inputs = new Object[cells.length];
      for (int k = 0; k < cells.length; k++) {
        inputs[k] = input(cells[k]);
      }
      return new Entry(value, cells, inputs);
    } catch (RuntimeException e) {
      // The failure depends on what was read so far.
      Arrays.stream(inner.reads.toArray()).forEach(reader.reads::note);
      throw e;
    } finally {
      memo.busy = false;
    }
  }

  /** Marks the values at the states as they stand as those to come back to. */
  public void keep() {
    for (int k = unkept.size() - 1; k >= 0; k--) {
      Memo memo = unkept.remove(k);
      memo.listed = false;
      memo.kept = holds(memo.entries.get(0)) ? memo.entries.get(0) : memo.kept;
    }
  }

  /** Forgets all values. */
  public void clear() {
    memos.clear();
    unkept.clear();
  }
}
