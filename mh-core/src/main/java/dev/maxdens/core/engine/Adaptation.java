package dev.maxdens.core.engine;

/** Something that a chain learns in warm-up, and that a checkpoint must therefore hold. Not API. */
@FunctionalInterface
public interface Adaptation {
  /**
   * Ends a window of warm-up, and refits to what the window saw. The last window exists to tune the
   * step sizes and the frequencies of the moves, so a fit that a step size depends on must not
   * change after it. Everything is then frozen.
   */
  default void retune(boolean last) {}

  /** Saves or restores all tuning. A change to what is stored needs a new {@link Move#EDITION}. */
  void exchange(Archive archive);

  /** Whether it relies on a fit that one more window of warm-up would clearly improve. */
  default boolean needsMoreDraws() {
    return false;
  }
}
