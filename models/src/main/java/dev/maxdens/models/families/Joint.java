package dev.maxdens.models.families;

import dev.maxdens.core.Distribution;
import java.util.function.IntToDoubleFunction;

/**
 * A distribution of several numbers that is also each one's distribution given those before it. A
 * block with such a prior is a node for each number, so all that moves and carries numbers serves
 * it too.
 */
public interface Joint<T> extends Distribution<T> {
  /** Returns how many numbers there are. */
  int numbers();

  /**
   * Returns the distribution of number k, reading no more of the {@code earlier} ones than it
   * needs.
   */
  Distribution<?> conditional(int k, IntToDoubleFunction earlier);
}
