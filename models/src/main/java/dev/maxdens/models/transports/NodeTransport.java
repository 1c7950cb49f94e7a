package dev.maxdens.models.transports;

import dev.maxdens.core.Distribution;
import dev.maxdens.models.state.ChainState;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A rule for moving one node when a proposal changes its prior. A poor rule slows mixing, but the
 * moves that use it still leave the posterior invariant.
 */
public interface NodeTransport {
  /** Returns the node. */
  int node();

  /**
   * Moves the node to a state that is to the prior {@code next} what its current state is to its
   * current prior. Returns the sum of the log Jacobian and the log Hastings ratio, or −∞ if there
   * is no such state.
   */
  double transport(ChainState chain, @Nullable Distribution<?> next, UniformRandomProvider random);
}
