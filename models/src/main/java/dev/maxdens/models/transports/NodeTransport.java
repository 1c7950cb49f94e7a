package dev.maxdens.models.transports;

import dev.maxdens.core.Distribution;
import dev.maxdens.models.state.ChainState;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A way for a node to follow when its prior changes. However poor, the moves made with it are
 * exact.
 */
public interface NodeTransport {
  /** Returns the node. */
  int node();

  /**
   * Sets the node to a state that stands under the prior {@code next} as its present one does under
   * the present prior. Returns the log of the Jacobian and Hastings ratio of that, or −∞ if there
   * is no such state.
   */
  double transport(ChainState chain, @Nullable Distribution<?> next, UniformRandomProvider random);
}
