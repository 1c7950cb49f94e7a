package dev.maxdens.models.families;

import dev.maxdens.core.Distribution;
import java.util.function.IntToDoubleFunction;

/**
 * A multivariate distribution that also gives each element's conditional distribution given those
 * before it. A block with such a prior has one node for each element, so every move and transport
 * for scalars applies to it too.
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
