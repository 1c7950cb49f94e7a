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
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Replaces a simplex's kernel by a random walk on the logs of its components whenever the shapes of
 * its Dirichlet prior are extreme. The kernel works with the density of the constrained values,
 * whose differences are then lost to rounding. The choice between the two depends only on the
 * simplex's parents, so the posterior remains invariant.
 */
public final class ExtremeSimplexMove extends AdaptiveMove<ChainState> {
  private static final int MOST_COMPONENTS = 16;

  private final int node;
  private final Move<ChainState> kernel;
  private final Tally tally;

  public ExtremeSimplexMove(int node, Move<ChainState> kernel) {
    this.node = node;
    this.kernel = include(kernel);
    tally = report(Tally.exploratory("log walk"));
  }

  /**
   * Whether the shapes could give a log density of magnitude 1e10, whose rounding error is about
   * 1e-6.
   */
  public static boolean areExtreme(double... shapes) {
    for (double shape : shapes) {
      if (shape < 1e-9 || shape > 1e9) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    double[] shapes = chain.prior(node) instanceof Dirichlet prior ? prior.shapes() : new double[0];
    if (!areExtreme(shapes)) {
      kernel.step(position, random);
      return;
    }
    for (int turn = 0; turn < Math.min(shapes.length, MOST_COMPONENTS); turn++) {
      int i = random.nextInt(shapes.length);
      // The step size is either the prior's standard deviation of the log, or a random value below
      // 1, because the data may constrain the component more tightly than the prior does.
      double spread = Gammas.sdOfLog(shapes[i]);
      double length =
          random.nextBoolean() ? spread : Math.min(spread, 1) * Math.exp(-5 * random.nextDouble());
      tally.count(walk(position, node, i, Stride.BEST_LENGTH * length, random));
    }
  }

  /**
   * Proposes a step of about {@code length} in the log of component i of the simplex n, and returns
   * whether it was accepted.
   */
  static boolean walk(
      Position<ChainState> position, int n, int i, double length, UniformRandomProvider random) {
    double[] logs = ((Parts) position.state().state(n)).simplex().logs();
    logs[i] += length * Stride.draw(random);
    position.state().set(n, new Parts(Simplex.ofLogs(logs)));
    return Changes.offer(position, 0, random);
  }
}
