package dev.maxdens.proposals.vector;

import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Proposes a whole new state from the fitted {@link Ellipsoid}, with a lean to its far side. That
 * offsets the correlation which rejections leave, for means and quantiles, at a small cost for
 * variances.
 */
public final class StudentJump<S> implements Move<S> {
  private static final double LEAN = 0.4;

  private final Ellipsoid<S> fit;
  private final Tally tally;

  /** Proposes from {@code fit}, and is counted under {@code name}. */
  public StudentJump(Ellipsoid<S> fit, String name) {
    this.fit = fit;
    this.tally = Tally.ofLongShots(name);
  }

  @Override
  public void step(Position<S> position, UniformRandomProvider random) {
    Student student = fit.student();

    double[] from = fit.chart().coordinates(position.state());
    double[] to = student.sampleOpposite(from, LEAN, random);
    double logHastings = MetropolisHastings.logHastings(from, student, to, student);
    if (!Double.isFinite(logHastings)) {
      logHastings = Double.NEGATIVE_INFINITY; // One end is out of the Student's reach.
    }
    tally.count(fit.chart().offer(position, to, logHastings, random));
  }

  @Override
  public boolean isReady() {
    return fit.isFitted();
  }

  @Override
  public List<Tally> tallies() {
    return List.of(tally);
  }
}
