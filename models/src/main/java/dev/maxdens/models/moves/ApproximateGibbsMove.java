package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.transports.Approximation;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A mixture of two updates of one node: an independence proposal from the conjugate {@link
 * Approximation} of its conditional, and another move. The more often the independence proposal is
 * accepted in warm-up, the more often it is chosen.
 */
public final class ApproximateGibbsMove implements Move<ChainState> {
  private static final double LEAST_SHARE = 0.05;
  private static final double MOST_SHARE = 0.92;

  /**
   * An approximation whose proposals are accepted more often than this is treated as the exact
   * conditional, and is used in the share {@link #EXACT_SHARE} of the steps.
   */
  private static final double EXACT = 0.95;

  private static final double EXACT_SHARE = 0.96;

  private static final double MOST_WIDENING = 0.25;
  private static final int STEPS_PER_PROBE = 8;

  private final Approximation approximation;
  private final boolean jumping;
  private final Move<ChainState> other;
  private final Tally tally = Tally.exploratory("conjugate approximation");
  private double share = 0.3;

  /**
   * The factor by which the proposal is widened. An approximation that is often rejected has too
   * little mass somewhere, and the chain would stick there.
   */
  private double widening = 1;

  private boolean tuning = true;
  private int steps;
  private int jumps;
  private int accepted;

  public ApproximateGibbsMove(
      Approximation approximation, Move<ChainState> other, boolean jumping) {
    this.jumping = jumping;
    this.approximation = approximation;
    this.other = other;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    if (tuning && (++steps < STEPS_PER_PROBE || steps % STEPS_PER_PROBE == 0)) {
      double work = position.state().work();
      approximation.probe(position);
      position.state().charge(work - position.state().work()); // Only warm-up has this cost.

      if (steps < STEPS_PER_PROBE) {
        approximation.learn();
      }
    }
    if (!jumping || random.nextDouble() >= share) {
      other.step(position, random);
      return;
    }
    boolean moved = tally.count(approximation.jump(position, widening, random));
    if (tuning) {
      jumps++;
      accepted += moved ? 1 : 0;
    }
  }

  /**
   * The last window of warm-up leaves the approximation unchanged, because the step sizes were
   * tuned to it.
   */
  @Override
  public void retune(boolean last) {
    boolean exact = accepted > EXACT * (jumps + 0.2);
    if (!last) {
      approximation.learn();
      approximation.setExact(exact);
      widening = exact ? 1 : 1 + Math.min(MOST_WIDENING, (jumps - accepted) / (jumps + 2.0));
    }
    double wanted = 2 * ((accepted + 0.5) / (jumps + 1.5) - 0.25);
    share =
        exact
            ? EXACT_SHARE
            : last
                ? Math.max(LEAST_SHARE, Math.min(wanted, MOST_SHARE))
                : Math.max(0.15, Math.min(wanted, 0.75));
    jumps /= 4;
    accepted /= 4;
    tuning = !last;
    other.retune(last);
  }

  @Override
  public List<Tally> tallies() {
    List<Tally> tallies = new ArrayList<>(other.tallies());
    tallies.add(tally);
    return tallies;
  }

  @Override
  public void exchange(Archive archive) {
    approximation.exchange(archive);
    other.exchange(archive);
    share = archive.exchange(share);
    widening = archive.exchange(widening);
    tuning = archive.exchange(tuning);
    steps = archive.exchange(steps);
    jumps = archive.exchange(jumps);
    accepted = archive.exchange(accepted);
  }
}
