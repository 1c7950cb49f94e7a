package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import dev.maxdens.proposals.tuning.Stride;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A random-walk Metropolis update of each coordinate of a {@link Subspace} in turn, each with its
 * own Robbins–Monro step size.
 */
public final class AxisWalk implements Move<ChainState> {
  private final Subspace subspace;
  private final List<RobbinsMonro> lengths;
  private final Tally tally;

  public AxisWalk(Subspace subspace, String name) {
    this.subspace = subspace;
    this.lengths =
        Stream.generate(() -> RobbinsMonro.ofStride(1)).limit(subspace.dimensions()).toList();
    this.tally = Tally.exploratory(name);
  }

  @Override
  public void step(Position<ChainState> model, UniformRandomProvider random) {
    Position<double[]> position = subspace.enter(model, random);
    for (int d = 0; d < lengths.size(); d++) {
      double[] to = position.state().clone();
      boolean scattered = random.nextDouble() < Walk.SCATTERED;
      to[d] +=
          lengths.get(d).value() * Stride.draw(random) * (scattered ? Walk.scatter(random) : 1);
      boolean accepted = tally.count(MetropolisHastings.offer(position, to, 0, random));
      if (!scattered) {
        lengths.get(d).learn(accepted);
      }
    }
    subspace.withdraw();
  }

  @Override
  public void retune(boolean last) {
    lengths.forEach(length -> length.retune(last));
  }

  @Override
  public List<Tally> tallies() {
    return List.of(tally);
  }

  @Override
  public void exchange(Archive archive) {
    lengths.forEach(length -> length.exchange(archive));
  }
}
