package dev.maxdens.models.graph;

import java.util.function.Function;

/** Some states, as the user's functions are to read them. */
public final class Reader {
  /** The state of each node. */
  public final Object[] states;

  /** Where each read is to be noted. */
  public final Reads reads;

  /** What the user's functions are given to read with, which only the top of the module knows. */
  public final Object values;

  Reader(Object[] states, Reads reads, Function<Reader, Object> viewer) {
    this.states = states;
    this.reads = reads;
    this.values = viewer.apply(this);
  }
}
