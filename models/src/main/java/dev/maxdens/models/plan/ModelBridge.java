package dev.maxdens.models.plan;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Bridge;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Replica;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.models.graph.Admixture;
import dev.maxdens.models.graph.Data;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.PriorDraws;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The path of tempered distributions from a model's prior to its posterior, along which the
 * likelihood is raised to a power between 0 and 1.
 */
final class ModelBridge implements Bridge<ChainState> {
  /**
   * If less than this fraction of the prior's draws have positive likelihood, their importance
   * weights are too noisy, and a {@link SupportSampler} is used instead.
   */
  private static final double LEAST_POSSIBLE = 0.1;

  private final Position<ChainState> position;
  private final PriorDraws prior;
  private final SupportSampler support;
  private final ChainState scratch;
  private int draws;
  private int possible;

  ModelBridge(Position<ChainState> position, ChainState example) {
    Layout layout = example.layout();
    for (Site site : layout.declared.sites()) {
      if (layout.declared.gibbsByNode().containsKey(site.first())) {
        throw new BadInputException(
            "tempering cannot use the Gibbs update of "
                + site.name()
                + ", which knows nothing of the temperature; leave it out");
      }
    }
    for (Data data : layout.declared.data()) {
      if (data instanceof Admixture) {
        throw new BadInputException(
            "tempering cannot use the move of the admixture "
                + data.name()
                + ", which knows nothing of the temperature; write its likelihood with observe");
      }
    }
    PriorDraws.requirePossible(example, "tempering");
    this.position = position;
    this.prior = new PriorDraws(layout);
    this.support = new SupportSampler(layout);
    this.scratch = example.copy();
  }

  @Override
  public Replica<ChainState> replica(ChainState state) {
    double logTarget = position.evaluate(state);
    return new Replica<>(
        state, logTarget, Double.isFinite(logTarget) ? state.logLikelihood() : logTarget);
  }

  /**
   * Draws from the prior. A draw that puts the parameters of some prior out of range is given zero
   * density, because the chain at every other temperature would reject it.
   */
  @Override
  public Replica<ChainState> draw(Replica<ChainState> spare, UniformRandomProvider random) {
    try {
      prior.draw(spare.state(), random);
    } catch (OutOfRange e) {
      return new Replica<>(spare.state(), Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }
    return replica(spare.state());
  }

  @Override
  public void observe(Replica<ChainState> drawn, Replica<ChainState> above) {
    draws++;
    possible += Double.isFinite(drawn.logLikelihood()) ? 1 : 0;
    if (isSupportSmall()) {
      support.observe(above.state());
    }
  }

  private boolean isSupportSmall() {
    return possible < LEAST_POSSIBLE * draws;
  }

  @Override
  public double logWeight(Replica<ChainState> drawn, double power, UniformRandomProvider random) {
    if (!isSupportSmall()) {
      return power * drawn.logLikelihood();
    }
    position.ledger().countEvaluation();
    try {
      return support.logWeight(scratch, power, random);
    } catch (OutOfRange e) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  @Override
  public void exchange(Archive archive) {
    draws = archive.exchange(draws);
    possible = archive.exchange(possible);
    support.exchange(archive);
  }

  @Override
  public Replica<ChainState> step(
      Replica<ChainState> from, double power, Consumer<Position<ChainState>> move) {
    ChainState chain = from.state();
    chain.temper(power);
    // The position is moved to this replica for the step, so that a failure reports the right
    // state.
    position.moveTo(chain, from.logTarget());
    move.accept(position);
    return new Replica<>(chain, position.logDensity(), chain.logLikelihood());
  }
}
