package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.engine.Tuning;
import dev.maxdens.models.geometry.GaussianField;
import dev.maxdens.models.geometry.MeanHessian;
import dev.maxdens.models.geometry.Sparsity;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import dev.maxdens.proposals.vector.CrankNicolson;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Proposes a latent Gaussian field from its Laplace approximation at the current hyperparameters.
 * In a Gaussian model this is a Gibbs update. Where an independent draw would seldom be accepted,
 * the standardised coordinates take a shorter {@link CrankNicolson} step.
 *
 * <p>There are two variants. One redraws only the last standardised coordinates, which updates the
 * effects that many terms share, such as an intercept, as if the rest were integrated out. The
 * other uses a single Gaussian for the field and its hyperparameters together. It suits a posterior
 * that is nearly Gaussian as a whole, such as that of a regression with many observations.
 */
public final class GaussianBlockMove extends AdaptiveMove<ChainState> {

  private final MeanHessian hessian;
  private final Sparsity sparsity;
  private final int first;
  private final boolean ofAll;
  private final RobbinsMonro stepSize;
  private final Tally tally;

  /**
   * Redraws the standardised coordinates from index {@code first} onwards. Its acceptance rate is
   * reported under {@code name}.
   */
  public GaussianBlockMove(MeanHessian hessian, int first, String name) {
    this(hessian, first, false, name);
  }

  /**
   * Returns the move that redraws all parameters, from the Gaussian whose precision is the negative
   * Hessian averaged over warm-up.
   */
  public static GaussianBlockMove ofAll(MeanHessian hessian, String name) {
    return new GaussianBlockMove(hessian, 0, true, name);
  }

  private GaussianBlockMove(MeanHessian hessian, int first, boolean ofAll, String name) {
    this.ofAll = ofAll;
    stepSize =
        adapt(CrankNicolson.stepSize(ofAll ? Tuning.LAPLACE_ACCEPTANCE : Tuning.FIELD_ACCEPTANCE));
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
    double correlation = CrankNicolson.correlation(stepSize.value(), CrankNicolson.FULL_STEP);
    double logHastings = CrankNicolson.step(standard, first, correlation, random);
    chain.charge(3 * normal.factor().solveCost());
    boolean held = sparsity.set(chain, normal.point(standard));
    stepSize.learn(tally.count(Changes.offer(position, held ? logHastings : Double.NaN, random)));
  }
}
