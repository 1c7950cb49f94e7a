package dev.maxdens.core.engine;

import dev.maxdens.core.Kernel;

/** A kernel that is more than one proposal factory. Not API. */
@FunctionalInterface
public interface MoveSource<S> extends Kernel<S> {
  /** Returns a move for one chain, whose states are shaped like {@code example}. */
  Move<S> newMove(S example);
}
