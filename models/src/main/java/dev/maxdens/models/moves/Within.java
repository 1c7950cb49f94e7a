package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.ChainState;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Applies a move for vectors to a {@link Subspace} of a model. */
final class Within implements Move<ChainState> {
  private final JointFit fit;
  private final Subspace subspace;
  private final Move<double[]> move;

  /**
   * A move that is made after each batch of steps. It is tuned, tallied and checkpointed elsewhere.
   */
  private final @Nullable Move<ChainState> after;

  private final double leastCost;

  Within(JointFit fit, Move<double[]> move, @Nullable Move<ChainState> after, double leastCost) {
    this.after = after;
    this.fit = fit;
    subspace = fit.subspace;
    this.move = move;
    this.leastCost = leastCost;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    steps(1, position, random);
  }

  @Override
  public void steps(int units, Position<ChainState> position, UniformRandomProvider random) {
    fit.wake();
    if (!move.isReady()) {
      return;
    }
    position.state().charge(units * (1.0 + subspace.dimensions()));
    move.steps(units, subspace.enter(position, random), random);
    subspace.withdraw();
    if (after != null) {
      after.step(position, random);
    }
  }

  @Override
  public double leastCost() {
    return leastCost;
  }

  @Override
  public boolean isReady() {
    return fit.isIdle() || move.isReady();
  }

  @Override
  public List<Tally> tallies() {
    return move.tallies();
  }

  @Override
  public void retune(boolean last) {
    move.retune(last);
  }

  @Override
  public void exchange(Archive archive) {
    move.exchange(archive);
  }
}
