package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.math.Variates;
import dev.maxdens.models.geometry.GaussianField;
import dev.maxdens.models.geometry.Hessian;
import dev.maxdens.models.geometry.Sparsity;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws the field's standard coordinates afresh, under its normal at the present scales; in a
 * normal model that is a Gibbs update. Where that would seldom be accepted, they turn only part of
 * the way to the draw (Cotter and others, 2013). To draw just the last of them moves what many
 * terms read, such as an intercept, as if the rest were integrated out. Where the whole posterior
 * is nearly normal, as that of a regression on many data is, one normal serves for the scales too.
 */
public final class GaussianBlockMove implements Move<ChainState> {
  private static final double ACCEPTANCE = 0.35;

  /**
   * A normal has thin tails, so one that stands for the scales too must fit better to be worth
   * anything.
   */
  private static final double ACCEPTANCE_OF_ALL = 0.7;

  /** A little over a right angle, for the same lean to the far side as a Student jump has. */
  private static final double WIDEST = 0.6 * Math.PI;

  private static final double NARROWEST = 1e-3;

  private final Hessian hessian;
  private final Sparsity sparsity;
  private final int first;
  private final boolean ofAll;
  private final RobbinsMonro angle;
  private final Tally tally;

  /** Draws the coordinates from {@code first} on, and is counted under {@code name}. */
  public GaussianBlockMove(Hessian hessian, int first, String name) {
    this(hessian, first, false, name);
  }

  /** Returns the redraw of all coordinates, from the normal of the mean curvature. */
  public static GaussianBlockMove ofAll(Hessian hessian, String name) {
    return new GaussianBlockMove(hessian, 0, true, name);
  }

  private GaussianBlockMove(Hessian hessian, int first, boolean ofAll, String name) {
    this.ofAll = ofAll;
    angle =
        new RobbinsMonro(
            1, ofAll ? ACCEPTANCE_OF_ALL : ACCEPTANCE, 2, Math.log(NARROWEST), Math.log(WIDEST));
    this.hessian = hessian;
    this.first = first;
    sparsity = hessian.sparsity();
    tally = Tally.ofLongShots(name);
  }

  @Override
  public double leastCost() {
    return sparsity.gradientCost(0) + (ofAll ? 0 : sparsity.fieldCost());
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    GaussianField.Normal normal =
        ofAll ? hessian.of(chain).whole() : hessian.of(chain).field(chain);
    if (normal == null) {
      return;
    }
    double[] standard = normal.standardise(sparsity.coordinates(chain, normal.factor().size()));
    double logHastings = turn(standard, random);
    chain.charge(3 * normal.factor().solveCost());
    boolean held = sparsity.set(chain, normal.point(standard));
    angle.learn(tally.count(Changes.offer(position, held ? logHastings : Double.NaN, random)));
  }

  /** Turns the coordinates toward fresh ones, and returns the log of the Hastings ratio. */
  private double turn(double[] standard, UniformRandomProvider random) {
    double kept = Math.cos(angle.value());
    double fresh = Math.sin(angle.value());
    double logHastings = 0;
    for (int j = first; j < standard.length; j++) {
      double from = standard[j];
      standard[j] = kept * from + fresh * Variates.normal(random);
      logHastings += (standard[j] - from) * (standard[j] + from) / 2;
    }
    return logHastings;
  }

  @Override
  public void retune(boolean last) {
    angle.retune(last);
  }

  @Override
  public List<Tally> tallies() {
    return List.of(tally);
  }

  @Override
  public void exchange(Archive archive) {
    angle.exchange(archive);
  }
}
