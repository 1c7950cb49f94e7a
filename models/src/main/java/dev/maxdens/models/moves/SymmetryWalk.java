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
 * A step along each of a model's {@link Symmetries}, with a tuned length: the generalised Gibbs
 * move of Liu and Sabatti (2000). It follows a ridge that is curved in the coordinates.
 */
public final class SymmetryWalk implements Move<ChainState> {
  /** The states that are measured in a window. Each costs about two evaluations for each array. */
  private static final int MEASURED = 4;

  private final Symmetries symmetries;
  private final double leastCost;
  private final List<RobbinsMonro> lengths =
      Stream.generate(() -> RobbinsMonro.ofStride(Stride.BEST_LENGTH))
          .limit(Symmetries.MOST)
          .toList();
  private final Tally tally;
  private int toMeasure = MEASURED;

  /** It is counted under {@code name}. See {@link Move#leastCost} for the cost. */
  public SymmetryWalk(Symmetries symmetries, String name, double leastCost) {
    this.symmetries = symmetries;
    this.leastCost = leastCost;
    tally = Tally.ofLongShots(name);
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
      chain.charge(work - chain.work()); // It ends with warm-up.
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

  /** The last window leaves the directions be, as the lengths were tuned to them. */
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
