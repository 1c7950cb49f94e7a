package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Several moves of a model, in turn. */
public record Cycle(List<Move<ChainState>> moves) implements Move<ChainState> {
  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    for (int k = 0; k < moves.size(); k++) {
      moves.get(k).step(position, random);
    }
  }

  @Override
  public void retune(boolean last) {
    moves.forEach(move -> move.retune(last));
  }

  @Override
  public List<Tally> tallies() {
    List<Tally> tallies = new ArrayList<>();
    moves.forEach(move -> tallies.addAll(move.tallies()));
    return tallies;
  }

  @Override
  public void exchange(Archive archive) {
    moves.forEach(move -> move.exchange(archive));
  }
}
