package dev.maxdens.core;

import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.StateFailure;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.support.Require;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Takes single steps inside a sampler of your own, such as a Gibbs loop. The target may differ from
 * call to call: no density is kept between them. Use one stepper for each parameter of each chain,
 * from one thread at a time, and discard the draws of its warm-up.
 *
 * @param <S> the kind of state
 */
public final class Stepper<S> {
  private final Kernel<S> kernel;
  private final int warmUp;
  private final Ledger ledger = new Ledger();
  private @Nullable Move<S> move;
  private long steps;

  Stepper(Kernel<S> kernel, int warmUp) {
    this.kernel = kernel;
    this.warmUp = Require.atLeast("warm-up", warmUp, 0);
  }

  /** Returns the state after one step from {@code state}, where the density must be finite. */
  public S step(Target<S> target, S state, UniformRandomProvider random) {
    if (move == null) {
      move = Move.of(kernel, state);
    }
    try {
      Position<S> position = new Position<>(target, state, ledger, String::valueOf);
      move.advance(position, random, steps++, warmUp);
      return position.state();
    } catch (StateFailure failure) {
      throw failure.original();
    }
  }

  /** As the other {@code step}, with a generator from {@code java.util.random}. */
  public S step(Target<S> target, S state, RandomGenerator random) {
    UniformRandomProvider bits = random::nextLong;
    return step(target, state, bits);
  }

  /** Returns each move's acceptance since warm-up. */
  public List<Acceptance> acceptance() {
    return move == null ? List.of() : move.tallies().stream().map(Tally::acceptance).toList();
  }

  /** Returns what went wrong so far, in plain language; empty if nothing did. */
  public List<String> warnings() {
    return ledger.warning().stream().toList();
  }
}
