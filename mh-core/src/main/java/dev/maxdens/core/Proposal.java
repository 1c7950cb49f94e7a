package dev.maxdens.core;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * A distribution to propose states from.
 *
 * @param <S> the kind of state
 */
public interface Proposal<S> extends Distribution<S> {
  /** Draws a state, with {@code random} as the only source of randomness. */
  @Override
  S sample(UniformRandomProvider random);

  /** Returns the normalised log density at {@code state}, on the same scale as a {@link Target}. */
  @Override
  double logDensity(S state);
}
