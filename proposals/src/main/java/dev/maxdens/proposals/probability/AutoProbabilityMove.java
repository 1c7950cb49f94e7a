package dev.maxdens.proposals.probability;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.engine.Tuning;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import dev.maxdens.proposals.tuning.History;
import dev.maxdens.proposals.tuning.MixtureWeight;
import dev.maxdens.proposals.tuning.Refits;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Either a local maximum-density step, or a {@link Jump} to a draw from a mixture fitted in
 * warm-up. Jumps make successive draws nearly independent when the fit is good. Local steps keep
 * the chain moving when the target changes between steps, so that no one fit suits it. A few wide
 * steps, never tuned, keep distant modes within reach.
 */
public final class AutoProbabilityMove extends AdaptiveMove<Probability> {
  private static final double WIDE_SHARE = 0.01;
  private static final double WIDE_SHARE_IN_WARM_UP = 0.15;
  private static final double LEAST_JUMP_SHARE = 0.15;
  private static final double MOST_JUMP_SHARE = 0.98;

  /** The share of scattered jumps falls to this in warm-up, so that the search never ends. */
  private static final double LEAST_SCATTERED_IN_WARM_UP = 0.15;

  /** Jumps that are accepted this often mix better than tuned local steps. */
  private static final double GOOD_JUMPS = 0.5;

  /** The Robbins–Monro step size. It is 1 / κ, since a smaller κ gives a wider proposal. */
  private final RobbinsMonro reach =
      adapt(new RobbinsMonro(1, Tuning.WALK_ACCEPTANCE, 8, -600, 100));

  private final History history = adapt(new History(1));
  private final Refits refits = adapt(new Refits(history));
  private FittedMixture mixture = FittedMixture.of(Beta.of(1, 1));

  /** At first most jumps are scattered, to find the regions that the fit must cover. */
  private double scatteredShare = 0.9;

  private final MetropolisHastings<Probability> local =
      new MetropolisHastings<>(state -> LocalBeta.at(state, 1 / reach.value(), -reach.log()));
  private final MetropolisHastings<Probability> jump =
      new MetropolisHastings<>(state -> new Jump(mixture, scatteredShare, state));
  private final MetropolisHastings<Probability> wide = new MetropolisHastings<>(LocalBeta.WIDE);
  private final Tally localTally = report(new Tally("auto local"));
  private final Tally jumpTally = report(Tally.exploratory("auto fitted"));
  private final Tally wideTally = report(Tally.exploratory("auto wide"));

  private final MixtureWeight jumpWeight =
      adapt(new MixtureWeight(jumpTally, LEAST_JUMP_SHARE, MOST_JUMP_SHARE, GOOD_JUMPS));

  /** Starts untuned. */
  public AutoProbabilityMove() {}

  @Override
  public void step(Position<Probability> position, UniformRandomProvider random) {
    if (random.nextDouble() < (isWarmingUp() ? WIDE_SHARE_IN_WARM_UP : WIDE_SHARE)) {
      wideTally.count(wide.attempt(position, random));
    } else if (jumpWeight.chooses(random)) {
      jumpTally.count(jump.attempt(position, random));
    } else {
      reach.learn(localTally.count(local.attempt(position, random)));
      local.forget();
    }
    if (isWarmingUp()) {
      history.add(position.state().logit());
    }
  }

  /** The earlier run has already found the regions that the fit must cover. */
  @Override
  public void learnFrom(Probability draw) {
    history.add(draw.logit());
    scatteredShare = LEAST_SCATTERED_IN_WARM_UP;
  }

  @Override
  public void retune(boolean last) {
    FittedMixture fitted = refits.isDue() ? MixtureFitter.fit(recentLogits()) : mixture;
    if (fitted != null) {
      mixture = fitted;
      scatteredShare =
          last ? Jump.SCATTERED : Math.max(LEAST_SCATTERED_IN_WARM_UP, 0.7 * scatteredShare);
      jump.forget();
    }
    super.retune(last);
  }

  private double[] recentLogits() {
    return Arrays.stream(history.recent()).mapToDouble(point -> point[0]).toArray();
  }

  @Override
  public List<KernelName> kernels() {
    return List.of(KernelName.auto(1));
  }

  @Override
  public void exchange(Archive archive) {
    super.exchange(archive);
    mixture = mixture.exchange(archive);

    scatteredShare = archive.exchange(scatteredShare);
  }
}
