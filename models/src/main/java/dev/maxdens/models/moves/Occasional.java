package dev.maxdens.models.moves;

import dev.maxdens.core.Acceptance;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.ChainState;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A move that is made in a share of the steps: a few at least, and more if it is often accepted.
 */
public final class Occasional implements Move<ChainState> {
  /** Enough to visit a region of a tenth of the mass some dozen times in a run of usual length. */
  public static final double LEAST_SHARE = 0.03;

  private final Move<ChainState> move;
  private final double mostShare;
  private double share;
  private long proposed;
  private long accepted;

  /** The first of the move's tallies says how it fares. */
  public Occasional(Move<ChainState> move, double mostShare) {
    this.move = move;
    this.mostShare = mostShare;
    share = Math.max(LEAST_SHARE, mostShare / 2);
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    if (random.nextDouble() < share) {
      move.step(position, random);
    }
  }

  /** It is judged by the latest window, with a little from those before. */
  @Override
  public void retune(boolean last) {
    Acceptance counts = move.tallies().get(0).acceptance();
    double rate = (counts.accepted() - accepted + 0.2) / (counts.proposed() - proposed + 4);
    share = Math.max(LEAST_SHARE, mostShare * Math.min(1, 4 * rate));
    proposed = (proposed + counts.proposed()) / 2;
    accepted = (accepted + counts.accepted()) / 2;
    move.retune(last);
  }

  @Override
  public List<Tally> tallies() {
    return move.tallies();
  }

  @Override
  public void exchange(Archive archive) {
    share = archive.exchange(share);
    proposed = archive.exchange(proposed);
    accepted = archive.exchange(accepted);
    move.exchange(archive);
  }
}
