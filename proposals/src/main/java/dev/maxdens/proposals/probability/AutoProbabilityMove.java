package dev.maxdens.proposals.probability;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Either a local maximum-density step, or a jump to a draw from a mixture fitted in warm-up. Jumps
 * make successive draws nearly independent when the fit is good. Local steps keep the chain moving
 * in the tails, and when the target changes between steps so that no one fit suits it. A few wide
 * steps, never tuned, keep distant modes within reach.
 */
public final class AutoProbabilityMove implements Move<Probability> {
  private static final int MOST_POINTS = 4096;
  private static final double WIDE_SHARE = 0.03;
  private static final double WIDE_SHARE_IN_WARM_UP = 0.15;

  private double logKappa;
  private double kappa = 1;
  private FittedMixture mixture = FittedMixture.of(Beta.of(1, 1));
  private double jumpShare;
  private boolean tuning = true;

  private final MetropolisHastings<Probability> local =
      new MetropolisHastings<>(state -> LocalBeta.at(state, kappa, logKappa));
  private final MetropolisHastings<Probability> jump = new MetropolisHastings<>(state -> mixture);
  private final MetropolisHastings<Probability> wide = new MetropolisHastings<>(LocalBeta.WIDE);
  private final Tally localTally = new Tally("auto local");
  private final Tally wideTally = Tally.ofLongShots("auto wide");
  private final Tally jumpTally = new Tally("auto fitted");

  // What warm-up has seen: the latest logits in a ring, and this window's counts.
  private double[] logits = new double[MOST_POINTS];
  private int seen;
  private int localSteps;
  private int jumps;
  private int acceptedJumps;

  /** Starts untuned. */
  public AutoProbabilityMove() {}

  @Override
  public void step(Position<Probability> position, UniformRandomProvider random) {
    if (random.nextDouble() < (tuning ? WIDE_SHARE_IN_WARM_UP : WIDE_SHARE)) {
      wideTally.count(wide.attempt(position, random));
    } else if (random.nextDouble() < jumpShare) {
      stepByJump(position, random);
    } else {
      stepLocally(position, random);
    }
    if (tuning) {
      logits[seen++ % MOST_POINTS] = position.state().logit();
    }
  }

  private void stepByJump(Position<Probability> position, UniformRandomProvider random) {
    boolean accepted = jumpTally.count(jump.attempt(position, random));
    if (tuning) {
      jumps++;
      acceptedJumps += accepted ? 1 : 0;
    }
  }

  private void stepLocally(Position<Probability> position, UniformRandomProvider random) {
    boolean accepted = localTally.count(local.attempt(position, random));
    if (tuning) {
      logKappa =
          Math.max(
              -100,
              Math.min(
                  600, logKappa + 8 * LocalBeta.error(accepted) / Math.sqrt(++localSteps + 10)));
      kappa = Math.exp(logKappa);
      local.forget();
    }
  }

  @Override
  public void retune(boolean last) {
    // The first eighth of warm-up may still be on its way from the start.
    int from = Math.max(seen / 8, seen - MOST_POINTS);
    FittedMixture fitted =
        FittedMixture.fit(
            IntStream.range(from, seen).mapToDouble(i -> logits[i % MOST_POINTS]).toArray());
    if (fitted != null) {
      mixture = fitted;
      jump.forget();
      // Jumps beat tuned local steps once more than about a third of them are accepted.
      double share = 2.5 * ((acceptedJumps + 1.0) / (jumps + 3) - 0.15);
      jumpShare =
          last ? (share < 0.1 ? 0 : Math.min(share, 0.98)) : Math.max(0.2, Math.min(share, 0.9));
    }
    localSteps /= 2;
    jumps = 0;
    acceptedJumps = 0;
    if (last) {
      tuning = false;
      logits = new double[0];
    }
  }

  @Override
  public List<Tally> tallies() {
    return List.of(localTally, jumpTally, wideTally);
  }

  @Override
  public List<KernelName> kernels() {
    return List.of(KernelName.auto(1));
  }

  @Override
  public void exchange(Archive archive) {
    logKappa = archive.exchange(logKappa);
    kappa = archive.exchange(kappa);
    mixture = mixture.exchange(archive);
    jumpShare = archive.exchange(jumpShare);
    tuning = archive.exchange(tuning);
    if (tuning) {
      archive.exchange(logits);
      seen = archive.exchange(seen);
      localSteps = archive.exchange(localSteps);
      jumps = archive.exchange(jumps);
      acceptedJumps = archive.exchange(acceptedJumps);
    }
  }
}
