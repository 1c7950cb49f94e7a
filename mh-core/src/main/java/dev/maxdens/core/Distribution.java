package dev.maxdens.core;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * A probability distribution that can be drawn from, such as a prior or a {@link Proposal}.
 *
 * @param <T> the kind of value
 */
public interface Distribution<T> {
  /** Draws a value, with {@code random} as the only source of randomness. */
  T sample(UniformRandomProvider random);

  /** Returns the normalised log density at {@code value}, or −∞ outside the support. */
  double logDensity(T value);
}
