package dev.maxdens.proposals.vector;

import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.engine.Tuning;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import dev.maxdens.proposals.tuning.Mixture;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Proposes a new state from the fitted {@link Ellipsoid}, by a {@link CrankNicolson} step. If full
 * steps are seldom accepted, the chain would stick for long periods in some regions. Adaptation
 * then updates fewer coordinates at a time, and as a last resort shortens their step.
 */
public final class StudentJump<S> extends AdaptiveMove<S> {
  /**
   * The correlation between the current point and a proposal of full length. It is negative, to
   * offset the positive autocorrelation that rejections cause, and it is below {@link
   * CrankNicolson#FULL_STEP} because a fitted proposal is rejected more often than a conjugate one.
   * A still lower value would raise the bulk ESS, but lower the ESS of tails and variances by more.
   */
  private static final double FULL_STEP = -0.5;

  /**
   * The fewest coordinates that are updated together. If proposals for so few are still rejected,
   * the fit is too wide, which only a shorter step can correct.
   */
  private static final int FEWEST = 4;

  /**
   * Even a good fit leaves the rest of the steps to its fallbacks, or a chain could stick in a
   * tail.
   */
  private static final double MOST_WEIGHT = 0.95;

  private final Ellipsoid<S> fit;
  private final double fullStep;

  private final RobbinsMonro stepSize = adapt(CrankNicolson.stepSize(Tuning.STUDENT_ACCEPTANCE));

  private final Tally tally;

  /**
   * Creates a move that proposes from {@code fit}, and whose acceptances are reported under {@code
   * name}.
   */
  public StudentJump(Ellipsoid<S> fit, String name) {
    this(fit, FULL_STEP, name);
  }

  private StudentJump(Ellipsoid<S> fit, double fullStep, String name) {
    this.fit = fit;
    this.fullStep = fullStep;
    this.tally = report(Tally.exploratory(name));
  }

  /**
   * Returns the jump for {@code size} coordinates, mixed with two fallbacks whose weight grows as
   * its acceptance rate falls. In few dimensions, frequent rejections mean that the fit has missed
   * part of the posterior's shape, such as a curved tail, and warm-up is too short to reveal which.
   * A {@linkplain #plain plain jump} fails in different regions, and a random walk can reach any.
   */
  public static <S> Move<S> withFallbacks(Ellipsoid<S> fit, int size, String name) {
    double plainShare = size / (size + 1.0); // A walk costs as much as one jump per coordinate.
    Move<S> walk = fit.walk(size, name + ": directions");
    Move<S> fallback =
        new Mixture<>(plain(fit, name + ": plain Student"), walk, plainShare, plainShare, 1);
    // In many dimensions a walk is slow, and rejections come from sampling noise in the fit.
    double floor = Math.max(0.5, MOST_WEIGHT - 0.45 * Math.pow((double) FEWEST / size, 2));
    return new Mixture<>(
        new StudentJump<>(fit, name + ": Student"), fallback, floor, MOST_WEIGHT, Tuning.GOOD_FIT);
  }

  /**
   * Returns a jump that uses the first chart of {@code fit} and no over-relaxation. It makes fewer
   * assumptions about the posterior. A chart that compresses a long tail also bends any ridge that
   * runs along that tail, and an over-relaxed proposal from the tail lands on the opposite side,
   * where there is no such tail.
   */
  static <S> StudentJump<S> plain(Ellipsoid<S> fit, String name) {
    return new StudentJump<>(fit.inFirstChart(), 0, name);
  }

  @Override
  public void step(Position<S> position, UniformRandomProvider random) {
    Student student = fit.student();
    double[] from = fit.chart().coordinates(position.state());
    double wanted = stepSize.value() * from.length;
    int count = Math.min(from.length, Math.max(FEWEST, (int) wanted));
    double correlation = CrankNicolson.correlation(wanted / count, fullStep);
    double[] to = student.sampleFrom(from, count, correlation, random);
    double logHastings = MetropolisHastings.logHastings(from, student, to, student);
    if (!Double.isFinite(logHastings)) {
      logHastings = Double.NEGATIVE_INFINITY; // One end is beyond the t's truncation.
    }
    stepSize.learn(tally.count(fit.chart().offer(position, to, logHastings, random)));
  }

  @Override
  public boolean needsMoreDraws() {
    return fit.needsMoreDraws();
  }

  @Override
  public boolean isReady() {
    return fit.isFitted();
  }
}
