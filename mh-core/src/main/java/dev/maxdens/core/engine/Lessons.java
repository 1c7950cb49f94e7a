package dev.maxdens.core.engine;

/**
 * The draws of an earlier run, as states from which a chain's moves can learn their proposals. Not
 * API.
 */
public interface Lessons<S> {
  /** Returns how many there are. */
  int count();

  /**
   * Returns draw number r, which is valid until the next call. Any variable that the earlier run
   * did not have, such as the effect of a new group, has the value that it has in {@code current}.
   */
  S get(int r, S current);
}
