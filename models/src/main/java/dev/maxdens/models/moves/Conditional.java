package dev.maxdens.models.moves;

import dev.maxdens.core.Target;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.state.Trace;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A part of a model, given the rest, as a target of its own. So any kernel of the library can move
 * that part. The candidate last evaluated stays set in the trace until it is taken or replaced.
 */
abstract class Conditional<S> implements Target<S> {
  private @Nullable Trace trace;
  private @Nullable S pending;

  /** The log density at the trace's accepted state. Only differences from it mean anything. */
  double level;

  /** Sets the nodes for {@code candidate}, and returns the change in its log density. */
  abstract double change(Trace trace, S candidate);

  /** Returns what a pair move costs, as a share of an evaluation. */
  double pairCost() {
    return 1;
  }

  final Trace trace() {
    return Objects.requireNonNull(trace);
  }

  @Override
  public final double logDensity(S candidate) {
    Trace current = withdraw();
    pending = candidate;
    return level + change(current, candidate);
  }

  /** Undoes any candidate that was not taken, as must be done when the kernel has made its step. */
  final Trace withdraw() {
    pending = null;
    trace().reject();
    return trace();
  }

  /** Returns a position at {@code state}, which the part now has. To move it moves the model. */
  final Position<S> enter(Position<Trace> model, S state, double logDensity) {
    trace = model.state();
    level = logDensity;
    return new Position<>(this, state, logDensity, model.ledger(), any -> trace().toString()) {
      @Override
      public void moveTo(S next, double nextLogDensity) {
        if (!next.equals(pending)) {
          evaluate(next);
        }
        trace().accept();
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
