package dev.maxdens.proposals.vector;

import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.engine.Tuning;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import dev.maxdens.proposals.tuning.Stride;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Random-walk Metropolis along each of some directions in turn, each with its own Robbins–Monro
 * step size. A subclass says what a step along a direction is.
 */
public abstract class RandomWalk<S> extends AdaptiveMove<S> {
  /**
   * The fraction of steps whose length is multiplied by a widely varying random factor, so that bad
   * tuning cannot stop the chain from moving.
   */
  private static final double SCATTERED = 0.03;

  private final RobbinsMonro[] stepSizes;
  private final Tally tally;

  /**
   * Creates a walk with up to {@code directions} directions. The first step sizes assume that a
   * length of 1 is about one standard deviation.
   */
  protected RandomWalk(int directions, Tally tally) {
    this.tally = report(tally);
    stepSizes = new RobbinsMonro[directions];
    for (int d = 0; d < directions; d++) {
      stepSizes[d] =
          adapt(new RobbinsMonro(Stride.BEST_LENGTH, Tuning.STRIDE_ACCEPTANCE, 3, -600, 600));
    }
  }

  /** Returns the walk along the axes of a vector of {@code size} numbers. */
  public static Move<double[]> alongAxes(int size, String name) {
    return new RandomWalk<>(size, Tally.exploratory(name)) {
      @Override
      protected boolean offer(
          Position<double[]> position, int d, double length, UniformRandomProvider random) {
        double[] to = position.state().clone();
        to[d] += length;
        return MetropolisHastings.offer(position, to, 0, random);
      }
    };
  }

  /**
   * Proposes a step of a signed {@code length} along direction d, and returns whether it was
   * accepted. The step of the opposite length must undo it.
   */
  protected abstract boolean offer(
      Position<S> position, int d, double length, UniformRandomProvider random);

  /** Returns the number of directions that are now in use. */
  protected int directions() {
    return stepSizes.length;
  }

  @Override
  public void step(Position<S> position, UniformRandomProvider random) {
    // Either order is as likely, which makes the whole step reversible.
    boolean backwards = directions() > 1 && random.nextBoolean();
    for (int k = 0; k < directions(); k++) {
      int d = backwards ? directions() - 1 - k : k;
      double length = stepSizes[d].value() * Stride.draw(random);
      if (random.nextDouble() < SCATTERED) {
        tally.count(offer(position, d, length * Math.exp(random.nextDouble(-5, 2)), random));
      } else {
        stepSizes[d].learn(tally.count(offer(position, d, length, random)));
      }
    }
  }
}
