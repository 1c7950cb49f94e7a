package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.ChainState;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.commons.rng.UniformRandomProvider;

/** A move with no tuning. */
record Plain(BiConsumer<Position<ChainState>, UniformRandomProvider> move)
    implements Move<ChainState> {
  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    move.accept(position, random);
  }

  @Override
  public List<Tally> tallies() {
    return List.of();
  }
}
