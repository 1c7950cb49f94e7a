package dev.maxdens.models.moves;

import dev.maxdens.core.Probability;
import dev.maxdens.core.Target;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import java.util.List;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The conditional distribution of one part of a model given the rest, as a {@link Target}, so that
 * any kernel of the library can update that part. The candidate that was evaluated last stays set
 * in the chain's state until it is accepted or replaced.
 */
public abstract class Conditional<S> implements Target<S> {
  private @Nullable ChainState chain;
  private @Nullable S pending;

  /** The random stream of the step in progress. */
  @Nullable UniformRandomProvider random;

  /** The part's value in the chain's accepted state. */
  @Nullable S accepted;

  /** The log density at the chain's accepted state, up to an arbitrary additive constant. */
  double level;

  /** Returns the conditional of the probability at node n. */
  public static Conditional<Probability> ofProbability(int n) {
    return new Conditional<>() {
      @Override
      Probability current(ChainState chain) {
        return (Probability) chain.state(n);
      }

      @Override
      double change(ChainState chain, Probability candidate) {
        chain.set(n, candidate);
        return chain.changeOfValues(n);
      }
    };
  }

  /** Returns the part's current value. */
  abstract S current(ChainState chain);

  /** Returns the log density to assign to the current state, to which later changes are added. */
  double startingLevel(ChainState chain) {
    return 0;
  }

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

  /** Undoes any candidate that was not accepted. */
  final ChainState withdraw() {
    pending = null;
    chain().reject();
    return chain();
  }

  /**
   * Returns the move of the model that applies {@code move} to this part. See {@link
   * Move#leastCost} for the meaning of {@code leastCost}.
   */
  public final Move<ChainState> updatedBy(Move<S> move, double leastCost) {
    return new AdaptiveMove<>() {
      private final Move<S> inner = include(move);

      @Override
      public void step(Position<ChainState> model, UniformRandomProvider source) {
        steps(1, model, source);
      }

      @Override
      public void steps(int count, Position<ChainState> model, UniformRandomProvider source) {
        random = source;
        inner.steps(count, enter(model), source);
        withdraw();
      }

      @Override
      public double leastCost() {
        return leastCost;
      }

      @Override
      public boolean isReady() {
        return inner.isReady();
      }

      @Override
      public List<KernelName> kernels() {
        return inner.kernels();
      }
    };
  }

  /** Returns a position at the part's current value. Moving it also moves the model's chain. */
  private Position<S> enter(Position<ChainState> model) {
    chain = model.state();
    level = startingLevel(chain);
    accepted = current(chain);
    return new Position<>(this, accepted, level, model.ledger(), any -> chain().toString()) {
      @Override
      public void moveTo(S next, double nextLogDensity) {
        if (!next.equals(pending)) {
          evaluate(next);
        }
        chain().accept();
        pending = null;
        accepted = next;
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
