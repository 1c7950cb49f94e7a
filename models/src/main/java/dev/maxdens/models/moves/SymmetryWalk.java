package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.geometry.Symmetries;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.proposals.vector.RandomWalk;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A random-walk step along each of a model's approximate {@link Symmetries}, with a Robbins–Monro
 * step size. This is the generalised Gibbs move of Liu and Sabatti (2000). It can follow a ridge
 * that is curved in the unconstrained parameters.
 */
public final class SymmetryWalk extends RandomWalk<ChainState> {
  /**
   * The number of states in each window of warm-up from which the symmetries are estimated. Each
   * state costs about two evaluations per array.
   */
  private static final int MEASURED = 4;

  private final Symmetries symmetries;
  private final double leastCost;

  private int toMeasure = MEASURED;

  /**
   * Its acceptance rate is reported under {@code name}. See {@link Move#leastCost} for the meaning
   * of {@code leastCost}.
   */
  public SymmetryWalk(Symmetries symmetries, String name, double leastCost) {
    super(Symmetries.MOST, Tally.exploratory(name));
    this.symmetries = symmetries;
    this.leastCost = leastCost;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    if (toMeasure > 0) {
      toMeasure--;
      double work = chain.work();
      boolean first = !symmetries.hasMeasured();
      symmetries.measure(chain);
      if (first) {
        symmetries.learn();
      }
      chain.charge(work - chain.work()); // Only warm-up has this cost.
    }
    super.step(position, random);
  }

  @Override
  protected boolean offer(
      Position<ChainState> position, int d, double length, UniformRandomProvider random) {
    return Changes.offer(position, symmetries.follow(d, length, position.state()), random);
  }

  @Override
  protected int directions() {
    return symmetries.count();
  }

  @Override
  public double leastCost() {
    return leastCost;
  }

  @Override
  public void retune(boolean last) {
    if (!last && toMeasure < MEASURED) {
      symmetries.learn();
    }
    toMeasure = last ? 0 : MEASURED;
    super.retune(last);
  }

  @Override
  public void exchange(Archive archive) {
    symmetries.exchange(archive);
    super.exchange(archive);
    toMeasure = archive.exchange(toMeasure);
  }
}
