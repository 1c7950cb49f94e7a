package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.moves.JointFit;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.tuning.Schedule;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** A baseline move and some others, as many of each as a {@link Schedule} finds best. */
final class ScheduledMove implements Move<ChainState> {

  private final List<JointFit> fits;
  private final Schedule<ChainState> schedule;
  private boolean tuning = true;

  /**
   * The first of {@code moves} is the baseline. A step costs at most as much as {@code units} of
   * it.
   */
  ScheduledMove(List<Move<ChainState>> moves, int units, List<JointFit> fits, Features features) {
    List<Move<ChainState>> all = new ArrayList<>(moves);
    fits.forEach(fit -> all.addAll(fit.moves()));
    this.fits = fits;
    this.schedule =
        new Schedule<>(
            all, units, features.size(), features::of, position -> position.state().work());
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    schedule.step(position, random);
    if (tuning) {
      fits.forEach(fit -> fit.observe(position.state()));
    }
  }

  @Override
  public void retune(boolean last) {
    fits.forEach(fit -> fit.retune(last));
    schedule.retune(last);
    tuning = !last;
  }

  @Override
  public List<Tally> tallies() {
    return schedule.tallies();
  }

  @Override
  public void exchange(Archive archive) {
    fits.forEach(fit -> fit.exchange(archive));
    schedule.exchange(archive);
    tuning = archive.exchange(tuning);
  }
}
