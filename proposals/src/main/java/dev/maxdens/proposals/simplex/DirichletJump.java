package dev.maxdens.proposals.simplex;

import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.PermutationSampler;

/**
 * Partitions the components into random groups, and proposes new proportions within each group from
 * the fitted Dirichlet. The group size is adapted to be as large as the quality of the fit allows;
 * with a good fit, one group is the whole vector. Each group's total is unchanged, so the Jacobian
 * of the change of variables to its proportions cancels.
 */
final class DirichletJump extends AdaptiveMove<Simplex> {
  /** The acceptance rate at which the most components are updated per evaluation. */
  private static final double BEST_ACCEPTANCE = 0.25;

  private final DirichletFit fit;
  private final RobbinsMonro groupSize;
  private final Tally tally = report(Tally.exploratory("auto Dirichlet"));

  DirichletJump(DirichletFit fit, int size) {
    this.fit = fit;
    this.groupSize =
        adapt(
            new RobbinsMonro(
                Math.min(size, 32), BEST_ACCEPTANCE, 1, Math.log(2), Math.log(2.0 * size)));
  }

  @Override
  public void step(Position<Simplex> position, UniformRandomProvider random) {
    int size = position.state().size();
    int[] order = PermutationSampler.natural(size);

    int groups = (int) Math.max(1, Math.min(size / 2, Math.round(size / groupSize.value())));
    if (groups > 1) {
      ArraySampler.shuffle(random, order);
    }
    for (long g = 0; g < groups; g++) {
      int[] group =
          Arrays.copyOfRange(order, (int) (g * size / groups), (int) ((g + 1) * size / groups));
      groupSize.learn(tally.count(redraw(group, position, random)));
    }
  }

  private boolean redraw(int[] group, Position<Simplex> position, UniformRandomProvider random) {
    double[] logs = position.state().logs();
    double[] old = new double[group.length];
    double[] drawn = new double[group.length];
    for (int n = 0; n < group.length; n++) {
      old[n] = logs[group[n]];
      drawn[n] = Variates.logGamma(fit.shape(group[n]), random);
    }
    Simplex shares = Simplex.ofLogs(drawn);
    double logTotal = Logs.sum(old);
    double logHastings = 0;
    for (int n = 0; n < group.length; n++) {
      logs[group[n]] = logTotal + shares.log(n);
      logHastings += (fit.shape(group[n]) - 1) * (old[n] - logs[group[n]]);
    }
    return MetropolisHastings.offer(position, Simplex.ofLogs(logs), logHastings, random);
  }

  @Override
  public boolean isReady() {
    return fit.isFitted();
  }
}
