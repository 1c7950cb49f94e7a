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

  /** Takes the reference's draw and the state of the rung above, after a step of warm-up. */
  default void observe(Replica<S> drawn, Replica<S> above) {}

  /**
   * Returns the log of an unbiased estimate of the reference's mean of likelihood<sup>power</sup>,
   * given a fresh draw from it.
   */
  default double logWeight(Replica<S> drawn, double power, UniformRandomProvider random) {
    return power * drawn.logLikelihood();
  }

  /** Saves or restores what it has observed. */
  default void exchange(Archive archive) {}

  /** Returns where {@code move} takes a replica, under the target of {@code power}. */
  Replica<S> step(Replica<S> from, double power, Consumer<Position<S>> move);
}
