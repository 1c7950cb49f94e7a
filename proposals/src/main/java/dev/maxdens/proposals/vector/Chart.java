package dev.maxdens.proposals.vector;

import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Position;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Coordinates in which states are plain vectors. */
public interface Chart<S> {
  /** Returns the coordinates of {@code state}, in a fresh array. */
  double[] coordinates(S state);

  /** Returns the state at {@code coordinates}, or null if there is none. */
  @Nullable S state(double[] coordinates);

  /** Returns what the log density gains when it is taken with respect to the coordinates. */
  double logJacobian(S state);

  /** Tries the state at {@code coordinates}, proposed with the given log Hastings ratio in them. */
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
}
