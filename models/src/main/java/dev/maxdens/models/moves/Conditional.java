package dev.maxdens.models.moves;

import dev.maxdens.core.Target;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.state.ChainState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The conditional distribution of one part of a model given the rest, as a {@link Target}, so that
 * any kernel of the library can update that part. The candidate that was evaluated last stays set
 * in the chain's state until it is accepted or replaced.
 */
abstract class Conditional<S> implements Target<S> {
  private @Nullable ChainState chain;
  private @Nullable S pending;

  /** The log density at the chain's accepted state, up to an arbitrary additive constant. */
  double level;

  /** Sets the nodes to {@code candidate}, and returns the change in the log density. */
  abstract double change(ChainState chain, S candidate);

  /**
   * Returns the cost of updating two components of a simplex, as a fraction of the cost of a full
   * evaluation.
   */
  double pairCost() {
    return 1;
  }

  final ChainState chain() {
    return Objects.requireNonNull(chain);
  }

  @Override
  public final double logDensity(S candidate) {
    ChainState current = withdraw();
    pending = candidate;
    return level + change(current, candidate);
  }

  /**
   * Undoes any candidate that was not accepted. This must be called after the kernel has made its
   * step.
   */
  final ChainState withdraw() {
    pending = null;
    chain().reject();
    return chain();
  }

  /**
   * Returns a position at {@code state}, which must be the part's current value. Moving that
   * position also moves the model's chain.
   */
  final Position<S> enter(Position<ChainState> model, S state, double logDensity) {
    chain = model.state();
    level = logDensity;
    return new Position<>(this, state, logDensity, model.ledger(), any -> chain().toString()) {
      @Override
      public void moveTo(S next, double nextLogDensity) {
        if (!next.equals(pending)) {
          evaluate(next);
        }
        chain().accept();
        pending = null;
        level = nextLogDensity;
        super.moveTo(next, nextLogDensity);
      }

      @Override
      public double pairCost(int size) {
        return Conditional.this.pairCost();
      }
    };
  }
}
