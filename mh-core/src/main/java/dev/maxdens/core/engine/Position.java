package dev.maxdens.core.engine;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Target;
import java.util.function.Function;

/** Where a chain stands: a state, with the target's log density there. Not API. */
public class Position<S> {
  private final Target<S> target;
  private final Ledger ledger;
  private final Function<S, String> describe;
  private S state;
  private double logDensity;

  /** Stands at {@code state}, where the density must be finite. */
  public Position(Target<S> target, S state, Ledger ledger, Function<S, String> describe) {
    this.target = target;
    this.ledger = ledger;
    this.describe = describe;
    this.state = state;
    this.logDensity = call(state);
    if (!Double.isFinite(logDensity)) {
      throw new BadInputException(
          "the log density must be finite where a chain stands, but is "
              + logDensity
              + " at "
              + describe.apply(state));
    }
  }

  /** Stands at {@code state}, whose log density is known. */
  protected Position(
      Target<S> target, S state, double logDensity, Ledger ledger, Function<S, String> describe) {
    this.target = target;
    this.ledger = ledger;
    this.describe = describe;
    this.state = state;
    this.logDensity = logDensity;
  }

  /**
   * Returns this position with its state in another form, of the same density. A move of that one
   * moves this one.
   */
  public <T> Position<T> seenAs(T form, Function<T, S> toState) {
    Target<T> through = other -> target.logDensity(toState.apply(other));
    return new Position<>(through, form, logDensity, ledger, toState.andThen(describe)) {
      @Override
      public void moveTo(T next, double nextLogDensity) {
        super.moveTo(next, nextLogDensity);
        Position.this.moveTo(toState.apply(next), nextLogDensity);
      }
    };
  }

  /** Returns the target. */
  public Target<S> target() {
    return target;
  }

  /** Returns the chain's account of its evaluations. */
  public Ledger ledger() {
    return ledger;
  }

  /** Returns what a move of two among {@code size} components costs, in evaluations. */
  public double pairCost(int size) {
    return target instanceof PairTarget ? 1.0 / size : 1;
  }

  /** Returns the current state. */
  public S state() {
    return state;
  }

  /** Returns the log density at the current state. */
  public double logDensity() {
    return logDensity;
  }

  /** Returns the log density at {@code candidate}, with NaN and +∞ recorded and turned into −∞. */
  public double evaluate(S candidate) {
    double value = call(candidate);
    return value < Double.POSITIVE_INFINITY ? value : rejectInvalid(candidate, value);
  }

  /** Records that the target gave {@code value}, which is NaN or +∞, and returns −∞. */
  public double rejectInvalid(S candidate, double value) {
    ledger.addFault(() -> value + " at " + describe.apply(candidate));
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns {@code exception}, marked with the state that led to it. */
  public StateFailure blame(S candidate, RuntimeException exception) {
    return exception instanceof StateFailure marked
        ? marked
        : new StateFailure(describe.apply(candidate), exception);
  }

  /** Moves to {@code next}, whose log density the caller has evaluated. */
  public void moveTo(S next, double nextLogDensity) {
    state = next;
    logDensity = nextLogDensity;
  }

  private double call(S candidate) {
    ledger.countEvaluation();
    try {
      return target.logDensity(candidate);
    } catch (RuntimeException e) {
      throw blame(candidate, e);
    }
  }
}
