package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.math.Variates;
import dev.maxdens.models.geometry.GaussianField;
import dev.maxdens.models.geometry.Hessian;
import dev.maxdens.models.geometry.Sparsity;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Proposes a latent Gaussian field from its Laplace approximation at the current hyperparameters.
 * In a Gaussian model this is a Gibbs update. Where an independent draw would seldom be accepted,
 * the standardised coordinates take a shorter Crank–Nicolson step (Cotter and others, 2013).
 *
 * <p>There are two variants. One redraws only the last standardised coordinates, which updates the
 * effects that many terms share, such as an intercept, as if the rest were integrated out. The
 * other uses a single Gaussian for the field and its hyperparameters together. It suits a posterior
 * that is nearly Gaussian as a whole, such as that of a regression with many observations.
 */
public final class GaussianBlockMove extends AdaptiveMove<ChainState> {
  private static final double ACCEPTANCE = 0.35;

  /**
   * The target acceptance rate when the Gaussian covers the hyperparameters too. A Gaussian has
   * thin tails, so it must then fit better to be useful.
   */
  private static final double ACCEPTANCE_OF_ALL = 0.7;

  /**
   * The largest Crank–Nicolson angle. A right angle gives an independent draw, and a little more
   * gives the same over-relaxation as a {@code StudentJump} has.
   */
  private static final double WIDEST = 0.6 * Math.PI;

  private static final double NARROWEST = 1e-3;

  private final Hessian hessian;
  private final Sparsity sparsity;
  private final int first;
  private final boolean ofAll;
  private final RobbinsMonro angle;
  private final Tally tally;

  /**
   * Redraws the standardised coordinates from index {@code first} onwards. Its acceptance rate is
   * reported under {@code name}.
   */
  public GaussianBlockMove(Hessian hessian, int first, String name) {
    this(hessian, first, false, name);
  }

  /**
   * Returns the move that redraws all parameters, from the Gaussian whose precision is the negative
   * Hessian averaged over warm-up.
   */
  public static GaussianBlockMove ofAll(Hessian hessian, String name) {
    return new GaussianBlockMove(hessian, 0, true, name);
  }

  private GaussianBlockMove(Hessian hessian, int first, boolean ofAll, String name) {
    this.ofAll = ofAll;
    angle =
        adapt(
            new RobbinsMonro(
                1,
                ofAll ? ACCEPTANCE_OF_ALL : ACCEPTANCE,
                2,
                Math.log(NARROWEST),
                Math.log(WIDEST)));
    this.hessian = hessian;
    this.first = first;
    sparsity = hessian.sparsity();
    tally = report(Tally.exploratory(name));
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

  /**
   * Makes a Crank–Nicolson step in place, z′ = z cos θ + ε sin θ with ε standard normal, and
   * returns the log of the Hastings ratio.
   */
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
}
