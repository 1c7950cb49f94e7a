package dev.maxdens.proposals.simplex;

import dev.maxdens.core.Probability;
import dev.maxdens.core.Proposal;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.math.Variates;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * For each component and a partner, proposes a new division of their total from its conditional
 * distribution under the fitted Dirichlet. When pair updates are cheap, this refreshes a large
 * simplex at a much lower cost than a {@link DirichletJump}, and tolerates a worse fit.
 */
final class Redraws extends AdaptiveMove<Simplex> {
  /**
   * A Beta without its normalising constant, which cancels in the Hastings ratio and would be the
   * most expensive part to compute.
   */
  private record Share(double a, double b) implements Proposal<Probability> {
    @Override
    public Probability sample(UniformRandomProvider random) {
      return Probability.ofLogit(Variates.logitBeta(a, b, random));
    }

    @Override
    public double logDensity(Probability share) {
      return (a - 1) * share.log() + (b - 1) * share.logComplement();
    }
  }

  private final DirichletFit fit;
  private final PairSchedule schedule;
  private final Tally tally = report(Tally.exploratory("auto redraws"));

  Redraws(DirichletFit fit, PairSchedule schedule) {
    this.fit = fit;
    this.schedule = schedule;
  }

  @Override
  public void step(Position<Simplex> position, UniformRandomProvider random) {
    steps(1, position, random);
  }

  @Override
  public void steps(int units, Position<Simplex> position, UniformRandomProvider random) {
    int size = position.state().size();
    PairSweep sweep = new PairSweep(position);
    for (int turn = 0; turn < units * size; turn++) {
      int i = turn % size;
      int j = schedule.somePartner(i, random);
      Share share = new Share(fit.shape(i), fit.shape(j));
      tally.count(sweep.split(i, j, sweep.share(i, j), state -> share, random));
    }
    sweep.finish();
  }

  @Override
  public boolean isReady() {
    return fit.isFitted();
  }
}
