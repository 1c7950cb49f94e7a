package dev.maxdens.core.engine;

/** Something that a chain learns in warm-up, and that a checkpoint must therefore hold. Not API. */
@FunctionalInterface
public interface Adaptation {
  /**
   * Ends a window of warm-up: refits the tuning to what the window saw, and after the last window
   * freezes it.
   */
  default void retune(boolean last) {}

  /** Saves or restores all tuning. A change to what is stored needs a new {@link Move#EDITION}. */
  void exchange(Archive archive);
}
