package dev.maxdens.core.engine;

import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The targets between a reference, which can be drawn from exactly, and a chain's own: reference ×
 * likelihood<sup>power</sup>, for a power from 0 to 1. Not API.
 */
public interface Bridge<S> {
  /** Evaluates {@code state}; a log likelihood that is not finite comes back as −∞. */
  Replica<S> replica(S state);

  /** Returns a draw from the reference. It may use up {@code spare}. */
  Replica<S> draw(Replica<S> spare, UniformRandomProvider random);

  /** Returns where {@code move} takes a replica, under the target of {@code power}. */
  Replica<S> step(Replica<S> from, double power, Consumer<Position<S>> move);
}
