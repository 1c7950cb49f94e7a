package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.CombinedMove;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tuning;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Makes one of two moves at random. The {@link MixtureWeight} of the first follows its first tally,
 * and never depends on the state.
 */
public final class Mixture<S> extends AdaptiveMove<S> {
  private final Move<S> first;
  private final Move<S> second;
  private final MixtureWeight weight;

  /** Gives the {@code first} move a weight between {@code floor} and {@code ceiling}. */
  public Mixture(Move<S> first, Move<S> second, double floor, double ceiling, double goodRate) {
    this.first = include(first);
    this.second = include(second);
    weight = adapt(new MixtureWeight(first.tallies().get(0), floor, ceiling, goodRate));
  }

  /** Returns the mixture of a long-range {@code move} and doing nothing. */
  public static <S> Move<S> occasionally(Move<S> move, double ceiling) {
    return new Mixture<>(
        move, CombinedMove.inTurn(List.of()), Tuning.LEAST_WEIGHT, ceiling, Tuning.GOOD_REACH);
  }

  @Override
  public void step(Position<S> position, UniformRandomProvider random) {
    (weight.chooses(random) ? first : second).step(position, random);
  }

  @Override
  public boolean isReady() {
    return first.isReady() && second.isReady();
  }
}
