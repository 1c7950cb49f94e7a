package dev.maxdens.core.engine;

/** Something that a chain learns in warm-up, and that a checkpoint must therefore hold. Not API. */
@FunctionalInterface
public interface Adaptation {
  /**
   * Ends a window of warm-up, and refits to what the window saw. The last window only tunes step
   * sizes and frequencies to the final fits, so it leaves those unchanged, and then freezes
   * everything.
   */
  default void retune(boolean last) {}

  /** Saves or restores all tuning. A change to what is stored needs a new {@link Move#EDITION}. */
  void exchange(Archive archive);
}
