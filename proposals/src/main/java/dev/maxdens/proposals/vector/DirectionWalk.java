package dev.maxdens.proposals.vector;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import dev.maxdens.proposals.tuning.Stride;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Random-walk Metropolis along each direction of the fitted {@link Ellipsoid} (the columns of its
 * Cholesky factor), with an adapted step size for each. The directions are uncorrelated, so one of
 * them runs along any straight ridge, however thin.
 */
public final class DirectionWalk<S> implements Move<S> {
  private final Ellipsoid<S> fit;
  private final List<RobbinsMonro> lengths = new ArrayList<>();
  private final Tally tally;

  /**
   * Creates a walk along the {@code size} directions of {@code fit}, whose acceptances are reported
   * under {@code name}.
   */
  public DirectionWalk(Ellipsoid<S> fit, int size, String name) {
    this.fit = fit;
    for (int d = 0; d < size && size <= Ellipsoid.MOST_DIMENSIONS; d++) {
      lengths.add(RobbinsMonro.ofStride(Stride.BEST_LENGTH));
    }
    this.tally = Tally.exploratory(name);
  }

  @Override
  public void step(Position<S> position, UniformRandomProvider random) {
    for (int d = 0; d < lengths.size(); d++) {
      double[] from = fit.chart().coordinates(position.state());
      double[] to = fit.student().along(d, from, lengths.get(d).value() * Stride.draw(random));
      lengths.get(d).learn(tally.count(fit.chart().offer(position, to, 0, random)));
    }
  }

  @Override
  public boolean isReady() {
    return fit.isFitted();
  }

  @Override
  public void retune(boolean last) {
    for (RobbinsMonro length : lengths) {
      // Cap the step size: a larger one was compensating for a fit that was too narrow, which the
      // new fit should not be.
      length.set(Math.min(length.value(), 1.3 * Stride.BEST_LENGTH));
      length.retune(last);
    }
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
