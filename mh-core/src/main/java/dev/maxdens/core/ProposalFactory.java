package dev.maxdens.core;

import org.jspecify.annotations.Nullable;

/**
 * A Metropolis–Hastings strategy. It says only which distribution to propose from; the engine
 * derives the acceptance ratio, and never assumes symmetry. Every factory is a {@link Kernel}.
 *
 * <p>A factory's {@code toString()}, if it has its own, names it in reports and checkpoints.
 *
 * @param <S> the kind of state
 */
@FunctionalInterface
public interface ProposalFactory<S> extends Kernel<S> {
  /**
   * Returns the proposal at {@code state}, or null if there is none; a move to such a state is
   * rejected. This must be a pure function of the state, or the chain is not exact.
   */
  @Nullable Proposal<S> at(S state);
}
