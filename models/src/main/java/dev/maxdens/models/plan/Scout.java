package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.StateFailure;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.moves.GibbsMove;
import dev.maxdens.models.starts.Starts;
import dev.maxdens.models.state.ChainState;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A short run from a second start, early in warm-up, in case the first led into a minor mode. The
 * chain stays with the scout only if that has done far better. So between modes of like weight the
 * chains stay dispersed, and R-hat can tell.
 */
final class Scout implements Move<ChainState> {
  /** By this step of warm-up, a small model has come to the top of its mode. */
  private static final int DEPARTURE = 80;

  private static final int SWEEPS = 40;
  private static final int SWEEPS_PER_WINDOW = 10;

  /** A gain in log density that neither chance nor the widths of two modes are likely to make. */
  private static final double CLEAR_GAIN = 30;

  private final Supplier<Move<ChainState>> sweeps;
  private int untilDeparture = DEPARTURE;

  /** Takes a source of untuned sweeps, as the chain's own is tuned to where it is. */
  Scout(Supplier<Move<ChainState>> sweeps) {
    this.sweeps = sweeps;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    if (untilDeparture > 0 && --untilDeparture == 0) {
      explore(sweeps.get(), position, random);
    }
  }

  @Override
  public void retune(boolean last) {
    untilDeparture = last ? 0 : untilDeparture;
  }

  @Override
  public List<Tally> tallies() {
    return List.of();
  }

  @Override
  public void exchange(Archive archive) {
    untilDeparture = archive.exchange(untilDeparture);
  }

  private static void explore(
      Move<ChainState> sweep, Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    ChainState scout = Starts.tryAnother(chain.layout(), random).orElse(null);
    if (scout == null) {
      return;
    }
    scout.temper(chain.power());
    try {
      Position<ChainState> away =
          new Position<>(ChainState::refresh, scout, position.ledger(), String::valueOf);
      for (int made = 1; made <= SWEEPS; made++) {
        sweep.step(away, random);
        if (made % SWEEPS_PER_WINDOW == 0) {
          sweep.retune(false);
        }
      }
    } catch (StateFailure e) {
      return; // It went where the model fails, and where the chain itself may never go.
    }
    if (scout.logTempered() > chain.logTempered() + CLEAR_GAIN) {
      for (int n = 0; n < chain.layout().size(); n++) {
        chain.set(n, scout.state(n));
      }
      GibbsMove.settle(position);
    }
  }
}
