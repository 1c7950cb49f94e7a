package dev.maxdens.models.moves;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.math.Variates;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Updates an integer parameter. It is drawn exactly from its conditional, by enumeration, if its
 * range is short, and otherwise takes random-walk Metropolis steps.
 */
public final class DiscreteMove extends AdaptiveMove<ChainState> {
  private static final int LONGEST_ENUMERATED = 32;
  private static final int WALKS = 8;
  private static final double LONGEST_STEP = 1 << 20;

  private final int node;
  private final Tally tally = report(Tally.exploratory("discrete"));

  public DiscreteMove(int node) {
    this.node = node;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    Discrete prior = (Discrete) Objects.requireNonNull(position.state().prior(node));
    if (enumerates(prior)) {
      tally.count(enumerate(position, prior.lower(), prior.upper() - prior.lower() + 1, random));
      return;
    }
    for (int walk = 0; walk < WALKS; walk++) {
      int from = (Integer) position.state().state(node);
      int to = neighbour(prior, from, random);
      if (to != from) {
        position.state().set(node, to);
        tally.count(Changes.offer(position, 0, random));
      }
    }
  }

  /**
   * Whether the range of {@code prior} is short enough for each step to draw exactly from the
   * conditional.
   */
  public static boolean enumerates(Discrete prior) {
    return (long) prior.upper() - prior.lower() < LONGEST_ENUMERATED;
  }

  /**
   * Draws a different value from a symmetric proposal. A short range may list categories, so its
   * ends are joined. Returns {@code from} if there is no other value, or if the proposed one is out
   * of range.
   */
  static int neighbour(Discrete prior, int from, UniformRandomProvider random) {
    long range = (long) prior.upper() - prior.lower() + 1;
    // The step may be of any order of magnitude, but short steps are the most likely.
    long step =
        (long)
            Math.pow(
                Math.min((double) range, LONGEST_STEP), random.nextDouble() * random.nextDouble());
    long to = from + (random.nextBoolean() ? step : -step);
    if (enumerates(prior)) {
      return prior.lower() + (int) Math.floorMod(to - prior.lower(), range);
    }
    return to >= prior.lower() && to <= prior.upper() ? (int) to : from;
  }

  /**
   * Draws from the conditional by the Gumbel-max method, and returns whether the value changed. The
   * value whose log density is highest after Gumbel noise is added is an exact draw.
   */
  private boolean enumerate(
      Position<ChainState> position, int lower, int range, UniformRandomProvider random) {
    ChainState chain = position.state();
    int from = (Integer) chain.state(node);
    double toBeat = -Math.log(Variates.exponential(random));
    for (int k = 0; k < range; k++) {
      if (lower + k != from) {
        chain.set(node, lower + k);
        double change = Changes.evaluateChange(position);
        double noise = -Math.log(Variates.exponential(random));
        if (change + noise > toBeat) {
          chain.accept();
          toBeat = noise;
        } else {
          chain.reject();
        }
      }
    }
    return (Integer) chain.state(node) != from;
  }
}
