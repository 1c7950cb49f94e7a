package dev.maxdens.models.moves;

import dev.maxdens.core.Target;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.state.ChainState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A part of a model, given the rest, as a target of its own. So any kernel of the library can move
 * that part. The candidate last evaluated stays set in the chain until it is taken or replaced.
 */
abstract class Conditional<S> implements Target<S> {
  private @Nullable ChainState chain;
  private @Nullable S pending;

  /** The log density at the chain's accepted state. Only differences from it mean anything. */
  double level;

  /** Sets the nodes for {@code candidate}, and returns the change in its log density. */
  abstract double change(ChainState chain, S candidate);

  /** Returns what a pair move costs, as a share of an evaluation. */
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

  /** Undoes any candidate that was not taken, as must be done when the kernel has made its step. */
  final ChainState withdraw() {
    pending = null;
    chain().reject();
    return chain();
  }

  /** Returns a position at {@code state}, which the part now has. To move it moves the model. */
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
