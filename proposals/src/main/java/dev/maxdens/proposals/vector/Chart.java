package dev.maxdens.proposals.vector;

import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Position;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** A parameterisation: a one-to-one map from states to real vectors, with its Jacobian. */
public interface Chart<S> {
  /** Returns the coordinates of {@code state}, in a fresh array. */
  double[] coordinates(S state);

  /** Returns the state at {@code coordinates}, or null if there is none. */
  @Nullable S state(double[] coordinates);

  /**
   * Returns the log Jacobian that is added to the log density of {@code state} to give the log
   * density of its coordinates.
   */
  double logJacobian(S state);

  /**
   * Makes a Metropolis–Hastings step to the state at {@code coordinates}, and returns whether it
   * was accepted. The log Hastings ratio is with respect to the coordinates; this method adds the
   * Jacobians.
   */
  default boolean offer(
      Position<S> position,
      double[] coordinates,
      double logHastings,
      UniformRandomProvider random) {
    S candidate = state(coordinates);
    return candidate != null
        && MetropolisHastings.offer(
            position,
            candidate,
            logHastings + logJacobian(candidate) - logJacobian(position.state()),
            random);
  }

  /** Returns how many numbers it has taken from the draws, if they are enough to overfit them. */
  default int fittedNumbers() {
    return 0;
  }
}
