package dev.maxdens.proposals.simplex;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.proposals.probability.LocalBeta;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Pair moves whose pairs and scales are learned in warm-up. A turn tries a plain transfer, and
 * then, if either component is often near zero, a maximum-density split. The split of a pair with
 * total t is proposed at the multiplier κᵢⱼ · t (see {@link LocalBeta}), so that its reach in xᵢ
 * does not depend on the partner's size.
 *
 * <p>A step may end with a wide move against the rest, whose scale is never tuned, and which can
 * leave a funnel where several components are tiny together.
 */
public final class AutoSimplexMove implements Move<Simplex> {
  /** The tables of pairs take 32 K² bytes a chain. */
  private static final int MOST_COMPONENTS = 1000;

  /** A window of fewer states teaches nothing. */
  private static final int LEAST_STATES = 20;

  private static final double LEAST_WIDE_CHANCE = 0.1;

  private final int size;
  private final PairSchedule schedule;
  private final Transfers transfers;
  private final PairScales kappas;
  private final Tally splits = new Tally("auto splits");
  private final Tally wide = Tally.ofLongShots("auto wide");
  private SimplexMoments moments;
  private double wideChance = 1;
  private boolean tuning = true;

  /** Starts untuned, on {@code size} components. */
  public AutoSimplexMove(int size) {
    if (size > MOST_COMPONENTS) {
      throw new BadInputException(
          "the self-tuning kernel takes up to "
              + MOST_COMPONENTS
              + " components, but there are "
              + size
              + "; use SimplexMoves.pairs");
    }
    this.size = size;
    this.schedule = new PairSchedule(size);
    this.transfers = new Transfers(size);
    this.kappas = new PairScales(size, Math.log(size));
    this.moments = new SimplexMoments(size);
  }

  @Override
  public void step(Position<Simplex> position, UniformRandomProvider random) {
    if (position.state().size() != size) {
      throw new BadInputException(
          "this kernel was started on "
              + size
              + " components, but the state has "
              + position.state().size());
    }
    PairSweep sweep = new PairSweep(position);
    takeTurns(sweep, random);
    sweep.finish();
    if (random.nextDouble() < wideChance) {
      wide.count(
          OneAgainstRestMove.attempt(random.nextInt(size), LocalBeta.WIDE, position, random));
    }
    if (tuning) {
      moments.add(position.state());
    }
  }

  private void takeTurns(PairSweep sweep, UniformRandomProvider random) {
    for (int turn = 0; turn < schedule.turns(); turn++) {
      int i = schedule.component(turn);
      int j = schedule.partner(i, random);
      if (j == PairSchedule.ANY) {
        split(sweep, i, PairSweep.anyOther(i, size, random), random);
      } else if (schedule.isWorthMoving(i, j, sweep.value(i) + sweep.value(j))) {
        transfers.attempt(sweep, i, j, tuning, random);
        if (!transfers.suffice(i) || !transfers.suffice(j)) {
          split(sweep, i, j, random);
        }
      }
    }
  }

  private void split(PairSweep sweep, int i, int j, UniformRandomProvider random) {
    Probability share = sweep.share(i, j);
    double logKappa = kappas.log(i, j) + sweep.logTotal(i, j, share);
    double kappa = Math.exp(logKappa);
    boolean accepted =
        splits.count(
            sweep.split(i, j, share, state -> LocalBeta.at(state, kappa, logKappa), random));
    if (tuning) {
      kappas.nudge(i, j, LocalBeta.error(accepted));
    }
  }

  @Override
  public void retune(boolean last) {
    if (moments.count() >= LEAST_STATES) {
      schedule.learn(moments);
      wideChance =
          Math.min(
              1,
              LEAST_WIDE_CHANCE
                  + 5.0 * wide.acceptance().accepted() / (wide.acceptance().proposed() + 1));
      if (last) {
        transfers.confirm(moments);
      } else {
        transfers.learn(moments);
      }
    }
    tuning = !last;
    moments = new SimplexMoments(tuning ? size : 0);
  }

  @Override
  public List<Tally> tallies() {
    return List.of(splits, transfers.tally, wide);
  }

  @Override
  public List<KernelName> kernels() {
    return List.of(KernelName.auto(size));
  }

  @Override
  public void exchange(Archive archive) {
    schedule.exchange(archive);
    transfers.exchange(archive);
    kappas.exchange(archive);
    wideChance = archive.exchange(wideChance);
    tuning = archive.exchange(tuning);
    if (tuning) {
      moments.exchange(archive);
    }
  }
}
