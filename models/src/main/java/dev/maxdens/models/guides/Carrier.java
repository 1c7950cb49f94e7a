package dev.maxdens.models.guides;

import dev.maxdens.core.Distribution;
import dev.maxdens.models.state.ChainState;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A way for a node to follow when its prior changes. However poor, the moves made with it are
 * exact.
 */
public interface Carrier {
  /** Returns the node. */
  int node();

  /**
   * Sets the node to a state that stands under the prior {@code next} as its present one does under
   * the present prior. Returns the log of the Jacobian and Hastings ratio of that, or −∞ if there
   * is no such state.
   *
   * @param shift by how many standard deviations to move it as well, if it knows of such
   */
  double carry(
      ChainState chain, @Nullable Distribution<?> next, double shift, UniformRandomProvider random);

  /** Carries the nodes in turn, which must be in order, and returns the sum of what they return. */
  static double carryAll(
      List<? extends Carrier> carriers,
      ChainState chain,
      IntToDoubleFunction shifts,
      UniformRandomProvider random) {
    chain.charge(carriers.size());
    double sum = 0;
    for (int c = 0; c < carriers.size() && Double.isFinite(sum); c++) {
      Carrier child = carriers.get(c);
      sum += child.carry(chain, chain.priorNow(child.node()), shifts.applyAsDouble(c), random);
    }
    return sum;
  }
}
