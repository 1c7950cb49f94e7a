package dev.maxdens.core;

import dev.maxdens.core.engine.CombinedMove;
import java.util.List;

/**
 * A recipe for one step of a Markov chain: state in, state out, with the target left invariant. A
 * kernel is immutable; whatever it learns in warm-up belongs to the chain that runs it.
 *
 * <p>Run one with a {@link Sampler}, or step by step with a {@link #stepper}. To make your own,
 * write a {@link ProposalFactory}; any other implementation of this interface is refused.
 *
 * @param <S> the kind of state
 */
public interface Kernel<S> {
  /** Returns the kernel that applies each of {@code kernels} in turn. */
  static <S> Kernel<S> cycle(List<? extends Kernel<S>> kernels) {
    return CombinedMove.cycle(kernels);
  }

  /** Returns the kernel that applies one of {@code kernels}, chosen in proportion to its weight. */
  static <S> Kernel<S> mix(List<? extends Kernel<S>> kernels, double... weights) {
    return CombinedMove.mix(kernels, weights);
  }

  /** Returns a stepper for one chain of your own, which tunes itself in its first steps. */
  default Stepper<S> stepper(int warmUp) {
    return new Stepper<>(this, warmUp);
  }
}
