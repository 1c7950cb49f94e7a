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
 * Makes a move in a random fraction of the steps. The fraction has a lower limit, and is larger if
 * the move is often accepted in warm-up.
 */
public final class Occasional implements Move<ChainState> {
  /**
   * The smallest fraction of the steps. It is enough for about a dozen visits, in a run of usual
   * length, to a region that has a tenth of the posterior mass.
   */
  public static final double LEAST_SHARE = 0.03;

  private final Move<ChainState> move;
  private final double mostShare;
  private double share;
  private long proposed;
  private long accepted;

  /**
   * Makes {@code move} in a fraction of the steps of up to {@code mostShare}. The acceptance rate
   * is read from the move's first tally.
   */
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

  /**
   * Sets the fraction from the acceptance rate in the latest window, with a little weight on
   * earlier windows.
   */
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
