package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.engine.Tuning;
import dev.maxdens.models.geometry.Differences;
import dev.maxdens.models.geometry.Factor;
import dev.maxdens.models.geometry.MeanHessian;
import dev.maxdens.models.geometry.Sparsity;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The no-U-turn sampler on the unconstrained parameters, with the mean negative Hessian as its
 * metric (mass matrix). Each step builds one {@link Trajectory}. The model's own terms are then
 * evaluated at the chosen point, and a Metropolis test corrects for any difference between the
 * change in log density that they give and the change that the trajectory computed.
 */
public final class Nuts extends AdaptiveMove<ChainState> {

  /**
   * The largest step size. Even with a perfect metric a longer step would overshoot, and a step of
   * 2 would be unstable.
   */
  private static final double LONGEST_STEP = 1.3;

  private static final double SHORTEST_STEP = 1e-3;

  /** A trajectory needs at least this many gradients to reach an independent draw. */
  private static final int LEAST_GRADIENTS = 4;

  /**
   * The integration time needed for an independent draw, which is about half a period. The step
   * size shrinks with the fourth root of the dimension.
   */
  private static final double DURATION = Math.PI;

  /**
   * The fraction of divergent trajectories above which the user is warned. Rarer divergences come
   * from regions that are too small to matter, and that the other moves reach.
   */
  private static final double NOTABLE_DIVERGENCES = 0.01;

  private final MeanHessian hessian;
  private final Sparsity sparsity;

  private final double evaluationsPerGradient;
  private final RobbinsMonro stepSize;
  private final Tally tally;
  private final boolean fallback;
  private long divergences;
  private long atDepthLimit;

  /**
   * Its acceptance rate is reported under {@code name}. It {@link #guardsTails} only if it is a
   * {@code fallback} for the latent field's moves.
   */
  public Nuts(MeanHessian hessian, boolean fallback, String name) {
    this.fallback = fallback;
    this.hessian = hessian;

    sparsity = hessian.sparsity();
    evaluationsPerGradient = sparsity.gradientCost() / Math.max(1, sparsity.layout().totalCost());
    stepSize =
        adapt(
            new RobbinsMonro(
                firstStep(),
                Tuning.NUTS_ACCEPTANCE,
                2,
                Math.log(SHORTEST_STEP),
                Math.log(LONGEST_STEP)));
    tally = report(Tally.exploratory(name));
  }

  private double firstStep() {
    return Math.pow(sparsity.size(), -0.25);
  }

  @Override
  public double leastCost() {
    return Math.max(LEAST_GRADIENTS, DURATION / firstStep()) * sparsity.gradientCost();
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    MeanHessian mean = hessian.of(chain);
    Factor metric = mean.metric();
    if (metric == null) {
      return;
    }
    Differences differences = mean.differences();
    differences.follow(chain);
    Trajectory trajectory = new Trajectory(differences, mean.gradientSteps(), metric, random);
    double[] from = sparsity.coordinates(chain, sparsity.size());
    // The step size is jittered, because with a fixed one the trajectory could keep returning to
    // its start.
    double[] to = trajectory.from(from, stepSize.value() * random.nextDouble(0.85, 1.15));
    stepSize.learn(trajectory.acceptance());
    divergences += trajectory.hasDiverged() ? 1 : 0;
    atDepthLimit += trajectory.reachedDepthLimit() ? 1 : 0;
    differences.charge(chain);
    chain.charge(4 * trajectory.steps() * metric.solveCost());
    position
        .ledger()
        .countEvaluations(Math.round((trajectory.steps() + 1) * evaluationsPerGradient));
    tally.count(
        to != from
            && Changes.offer(
                position, sparsity.set(chain, to) ? -trajectory.change() : Double.NaN, random));
  }

  @Override
  public void retune(boolean last) {
    super.retune(last);
    divergences = 0;
    atDepthLimit = 0;
  }

  @Override
  public boolean guardsTails(boolean fitsArePoor) {
    return fallback && fitsArePoor;
  }

  @Override
  public boolean mayDiverge() {
    return true;
  }

  @Override
  public long divergences() {
    return divergences;
  }

  @Override
  public List<Incident> incidents() {
    // Where it is the fallback, the moves of the field cover the funnels in which it diverges.
    boolean notable =
        !fallback && divergences > 1 + NOTABLE_DIVERGENCES * tally.acceptance().proposed();
    String warning =
        "Over 1% of the trajectories of NUTS diverged, so the posterior has a region, such as the neck of a funnel, that they cannot enter. Other moves may have covered it, but check the ESS, and give latent blocks their priors in parameter or each, so that they can be non-centred.";
    // This needs no warning: a truncated trajectory is still valid, and the ESS shows the loss of
    // efficiency.
    String atLimit = "Trajectories that reached the depth limit of " + Trajectory.MOST_DOUBLINGS;
    List<Incident> incidents = new ArrayList<>();
    if (divergences > 0) {
      incidents.add(new Incident("Divergent trajectories", divergences, notable ? warning : ""));
    }
    if (atDepthLimit > 0) {
      incidents.add(new Incident(atLimit, atDepthLimit, ""));
    }
    return incidents;
  }

  @Override
  public void exchange(Archive archive) {
    super.exchange(archive);
    divergences = archive.exchange(divergences);
    atDepthLimit = archive.exchange(atDepthLimit);
  }
}
