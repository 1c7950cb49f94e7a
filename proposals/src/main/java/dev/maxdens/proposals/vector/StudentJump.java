package dev.maxdens.proposals.vector;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Proposes a whole new state from the fitted {@link Ellipsoid}, with a lean to its far side. That
 * offsets the correlation which rejections leave, for means and quantiles, at a small cost for
 * variances. Where that would seldom be accepted, and so stick for long in some places, fewer of
 * the coordinates are drawn; and at last those turn only part of the way (Cotter and others, 2013).
 */
public final class StudentJump<S> implements Move<S> {
  private static final double ACCEPTANCE = 0.4;
  private static final double OVER_RELAXATION = 0.4;

  /** A fit that fails for so few coordinates is too wide, which only a shorter step can mend. */
  private static final int FEWEST = 4;

  private static final double LEAST_BOLDNESS = 1e-6;

  /** The boldness may pass 1 by this factor, so that a chance rejection leaves the jump whole. */
  private static final double PLAY = 1.3;

  private final Ellipsoid<S> fit;
  private final double overRelaxation;

  /** The mean square of a jump, as a share of a whole one's. */
  private final RobbinsMonro boldness =
      new RobbinsMonro(1, ACCEPTANCE, 3, Math.log(LEAST_BOLDNESS), Math.log(PLAY));

  private final Tally tally;

  /** Proposes from {@code fit}, and is counted under {@code name}. */
  public StudentJump(Ellipsoid<S> fit, String name) {
    this(fit, OVER_RELAXATION, name);
  }

  private StudentJump(Ellipsoid<S> fit, double overRelaxation, String name) {
    this.fit = fit;
    this.overRelaxation = overRelaxation;
    this.tally = Tally.ofLongShots(name);
  }

  /**
   * Returns a jump in the first chart of {@code fit}, with no lean. It takes less for granted: a
   * chart that draws in a long tail also bends any ridge that runs out along it, and a lean from
   * that tail lands where there is none.
   */
  public static <S> StudentJump<S> plain(Ellipsoid<S> fit, String name) {
    return new StudentJump<>(fit.inFirstChart(), 0, name);
  }

  @Override
  public void step(Position<S> position, UniformRandomProvider random) {
    Student student = fit.student();
    double[] from = fit.chart().coordinates(position.state());
    double wanted = boldness.value() * from.length;
    int count = Math.min(from.length, Math.max(FEWEST, (int) wanted));
    double correlation = 1 - (1 + overRelaxation) * Math.min(1, wanted / count);
    double[] to = student.sampleFrom(from, count, correlation, random);
    double logHastings = MetropolisHastings.logHastings(from, student, to, student);
    if (!Double.isFinite(logHastings)) {
      logHastings = Double.NEGATIVE_INFINITY; // One end is out of the Student's reach.
    }
    boldness.learn(tally.count(fit.chart().offer(position, to, logHastings, random)));
  }

  @Override
  public boolean isReady() {
    return fit.isFitted();
  }

  /** A timid jump made up for a poor fit, and the new one may be better. */
  @Override
  public void retune(boolean last) {
    boldness.set(PLAY * Math.min(boldness.value(), 1));
    boldness.retune(last);
  }

  @Override
  public List<Tally> tallies() {
    return List.of(tally);
  }

  @Override
  public void exchange(Archive archive) {
    boldness.exchange(archive);
  }
}
