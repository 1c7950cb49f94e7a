package dev.maxdens.core;

/**
 * The distribution to sample. Chains share one target, so it must be safe to call from several
 * threads.
 *
 * @param <S> the kind of state, such as {@link Probability} or {@link Simplex}
 */
@FunctionalInterface
public interface Target<S> {
  /**
   * Returns the log of the density at {@code state}, up to a constant. The density is with respect
   * to the ordinary value, not its log or logit: add no Jacobian. −∞ rejects a state; so do NaN and
   * +∞, which a run also counts and reports.
   */
  double logDensity(S state);
}
