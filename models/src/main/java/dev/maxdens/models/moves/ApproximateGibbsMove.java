package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.engine.Tuning;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.transports.Approximation;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import dev.maxdens.proposals.tuning.MixtureWeight;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A mixture of two updates of one node: an independence proposal from the conjugate {@link
 * Approximation} of its conditional, and another move. It also fits that approximation in warm-up.
 */
public final class ApproximateGibbsMove extends AdaptiveMove<ChainState> {
  /** An approximation whose proposals are accepted more often than this is treated as exact. */
  private static final double EXACT = 0.95;

  /** The proposal is widened by its rate of rejection, up to this much. */
  private static final double MOST_WIDENING = 0.25;

  private final Approximation approximation;
  private final Move<ChainState> other;
  private final Tally tally;
  private final MixtureWeight weight;
  private int steps;

  /**
   * The factor by which the proposal is widened. An approximation that is often rejected has too
   * little mass in some tail, and the chain would stick there.
   */
  private double widening = 1;

  /**
   * Mixes proposals from {@code approximation} with the {@code other} move. That move costs about
   * one evaluation for each of the node's {@code dimensions}, so its least probability is divided
   * by them, which leaves it the same least share of the work.
   */
  public ApproximateGibbsMove(Approximation approximation, Move<ChainState> other, int dimensions) {
    this.approximation = approximation;
    this.other = include(other);
    tally = report(Tally.exploratory("conjugate approximation"));
    weight =
        adapt(
            new MixtureWeight(
                tally, Tuning.LEAST_WEIGHT, 1 - Tuning.LEAST_WEIGHT / dimensions, Tuning.GOOD_FIT));
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    if (isWarmingUp()
        && (++steps < Tuning.STEPS_PER_PROBE || steps % Tuning.STEPS_PER_PROBE == 0)) {
      double work = position.state().work();
      approximation.probe(position);
      position.state().charge(work - position.state().work()); // Only warm-up has this cost.
      if (steps < Tuning.STEPS_PER_PROBE) {
        approximation.learn();
      }
    }
    // In warm-up the approximation is always tried after its derivatives are measured. Otherwise
    // one that failed while the chain was in a tail would keep too low a weight to show that it is
    // good.
    if ((isWarmingUp() && steps % Tuning.STEPS_PER_PROBE == 0) || weight.chooses(random)) {
      tally.count(approximation.jump(position, widening, random));
    } else {
      other.step(position, random);
    }
  }

  @Override
  public void retune(boolean last) {
    if (!last) {
      approximation.learn();
      approximation.setExact(weight.rate() > EXACT);
      widening = 1 + Math.min(MOST_WIDENING, 1 - weight.rate());
    }
    super.retune(last);
  }

  @Override
  public void exchange(Archive archive) {
    super.exchange(archive);
    approximation.exchange(archive);
    steps = archive.exchange(steps);
    widening = archive.exchange(widening);
  }
}
