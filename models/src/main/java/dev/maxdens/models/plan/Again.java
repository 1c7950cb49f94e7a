package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.ChainState;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** More steps of moves that belong to a sweep, which tunes, counts and stores them. */
record Again(Move<ChainState> moves) implements Move<ChainState> {
  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    moves.step(position, random);
  }

  @Override
  public List<Tally> tallies() {
    return List.of();
  }
}
