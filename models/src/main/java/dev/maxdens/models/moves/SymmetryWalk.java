package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.geometry.Symmetries;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import dev.maxdens.proposals.tuning.Stride;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A random-walk step along each of a model's approximate {@link Symmetries}, with a Robbins–Monro
 * step size. This is the generalised Gibbs move of Liu and Sabatti (2000). It can follow a ridge
 * that is curved in the unconstrained parameters.
 */
public final class SymmetryWalk implements Move<ChainState> {
  /**
   * The number of states in each window of warm-up from which the symmetries are estimated. Each
   * state costs about two evaluations per array.
   */
  private static final int MEASURED = 4;

  private final Symmetries symmetries;
  private final double leastCost;
  private final List<RobbinsMonro> lengths =
      Stream.generate(() -> RobbinsMonro.ofStride(Stride.BEST_LENGTH))
          .limit(Symmetries.MOST)
          .toList();
  private final Tally tally;
  private int toMeasure = MEASURED;

  /**
   * Its acceptance rate is reported under {@code name}. See {@link Move#leastCost} for the meaning
   * of {@code leastCost}.
   */
  public SymmetryWalk(Symmetries symmetries, String name, double leastCost) {
    this.symmetries = symmetries;
    this.leastCost = leastCost;
    tally = Tally.exploratory(name);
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
    for (int d = 0; d < symmetries.count(); d++) {
      double time = lengths.get(d).value() * Stride.draw(random);
      lengths
          .get(d)
          .learn(tally.count(Changes.offer(position, symmetries.follow(d, time, chain), random)));
    }
  }

  @Override
  public double leastCost() {
    return leastCost;
  }

  /**
   * The last window of warm-up leaves the directions unchanged, because the step sizes were tuned
   * to them.
   */
  @Override
  public void retune(boolean last) {
    if (!last && toMeasure < MEASURED) {
      symmetries.learn();
    }
    toMeasure = last ? 0 : MEASURED;
    lengths.forEach(length -> length.retune(last));
  }

  @Override
  public List<Tally> tallies() {
    return List.of(tally);
  }

  @Override
  public void exchange(Archive archive) {
    symmetries.exchange(archive);
    lengths.forEach(length -> length.exchange(archive));
    toMeasure = archive.exchange(toMeasure);
  }
}
