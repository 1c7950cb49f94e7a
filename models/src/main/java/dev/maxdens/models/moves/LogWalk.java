package dev.maxdens.models.moves;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import dev.maxdens.proposals.tuning.Stride;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A random walk on the logs of a simplex's components. It stands in for the simplex's usual move in
 * states where that move cannot be made. Which states those are must not depend on the simplex's
 * own value, so that the posterior remains invariant.
 */
public final class LogWalk extends AdaptiveMove<ChainState> {
  /** Each proposal evaluates all the simplex's terms, so a step makes no more than this. */
  private static final int MOST_PROPOSALS = 16;

  private final int node;
  private final Predicate<ChainState> isNeeded;
  private final Move<ChainState> usual;
  private final Tally tally;

  /** Walks if {@code isNeeded}, and otherwise makes the {@code usual} move. */
  public LogWalk(int node, Predicate<ChainState> isNeeded, Move<ChainState> usual) {
    this.node = node;
    this.isNeeded = isNeeded;
    this.usual = include(usual);
    tally = report(Tally.exploratory("log walk"));
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    if (!isNeeded.test(chain)) {
      usual.step(position, random);
      return;
    }
    double[] shapes = chain.prior(node) instanceof Dirichlet prior ? prior.shapes() : null;
    int size = ((Parts) chain.state(node)).size();
    for (int made = 0; made < Math.min(size, MOST_PROPOSALS); made++) {
      int i = random.nextInt(size);
      // The step size is either the prior's standard deviation of the log, or a random value below
      // 1, because the data may constrain the component more tightly than the prior does.
      double spread = shapes == null ? 1 : Gammas.sdOfLog(shapes[i]);
      double length =
          random.nextBoolean() ? spread : Math.min(spread, 1) * Math.exp(-5 * random.nextDouble());
      double[] logs = ((Parts) chain.state(node)).simplex().logs();
      logs[i] += Stride.BEST_LENGTH * length * Stride.draw(random);
      chain.set(node, new Parts(Simplex.ofLogs(logs)));
      tally.count(Changes.offer(position, 0, random));
    }
  }
}
