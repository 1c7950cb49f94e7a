package dev.maxdens.proposals.simplex;

import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.proposals.probability.LocalBeta;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Updates of pairs of components, with partners and proposal scales adapted in warm-up. An update
 * first tries a random-walk transfer (see {@link Transfers}). Then, if either component is often
 * near zero, it proposes a new split of their total from a maximum-density Beta. For a pair with
 * total t, the Beta has the multiplier κᵢⱼ · t (see {@link LocalBeta}), so that the spread of the
 * proposal for xᵢ does not depend on the partner's size. One step of this move is K updates.
 */
final class PairTurns extends AdaptiveMove<Simplex> {
  private final int size;
  private final PairSchedule schedule;
  final Transfers transfers;
  private final PairScales kappas;
  private final Tally splits = report(new Tally("auto splits"));
  private int round;

  PairTurns(PairSchedule schedule, int size) {
    this.size = size;
    this.schedule = schedule;
    this.transfers = adapt(new Transfers(size));
    report(transfers.tally);
    this.kappas = adapt(new PairScales(size, Math.log(size)));
  }

  @Override
  public void step(Position<Simplex> position, UniformRandomProvider random) {
    steps(1, position, random);
  }

  @Override
  public void steps(int units, Position<Simplex> position, UniformRandomProvider random) {
    PairSweep sweep = new PairSweep(position);
    takeRounds(units, sweep, random);
    sweep.finish();
  }

  void takeRounds(int rounds, PairSweep sweep, UniformRandomProvider random) {
    for (int made = 0; made < rounds; made++) {
      takeTurns(sweep, random);
    }
  }

  private void takeTurns(PairSweep sweep, UniformRandomProvider random) {
    for (int turn = round * size; turn < (round + 1) * size; turn++) {
      int i = schedule.component(turn);
      int j = schedule.partner(i, random);
      if (j == PairSchedule.ANY) {
        split(sweep, i, PairSweep.anyOther(i, size, random), random);
      } else if (schedule.isWorthMoving(i, j, sweep.value(i) + sweep.value(j))) {
        transfers.attempt(sweep, i, j, isWarmingUp(), random);
        if (!transfers.suffice(i) || !transfers.suffice(j)) {
          split(sweep, i, j, random);
        }
      }
    }
    round = (round + 1) % PairSchedule.ROUNDS;
  }

  private void split(PairSweep sweep, int i, int j, UniformRandomProvider random) {
    Probability share = sweep.share(i, j);
    double logKappa = kappas.log(i, j) + sweep.logTotal(i, j, share);
    double kappa = Math.exp(logKappa);
    boolean accepted =
        splits.count(
            sweep.split(i, j, share, state -> LocalBeta.at(state, kappa, logKappa), random));
    if (isWarmingUp()) {
      kappas.nudge(i, j, LocalBeta.error(accepted));
    }
  }

  @Override
  public void exchange(Archive archive) {
    super.exchange(archive);
    round = archive.exchange(round);
  }
}
