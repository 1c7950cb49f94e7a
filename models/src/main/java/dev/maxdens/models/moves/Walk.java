package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.models.transports.ScalarApproximation;
import dev.maxdens.proposals.vector.RandomWalk;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** A random walk of one scalar on its unconstrained scale. */
public final class Walk extends RandomWalk<ChainState> {
  private final int node;
  private final Line line;
  private final @Nullable ScalarApproximation approximation;

  /**
   * If there is an {@code approximation} of the conditional, the step size is proportional to its
   * standard deviation. That does not depend on the node's own value, so the proposal remains
   * symmetric.
   */
  public Walk(int node, Line line, @Nullable ScalarApproximation approximation) {
    super(1, new Tally("random walk"));
    this.node = node;
    this.line = line;
    this.approximation = approximation;
  }

  @Override
  protected boolean offer(
      Position<ChainState> position, int d, double length, UniformRandomProvider random) {
    ChainState chain = position.state();
    double step = approximation == null ? length : length * approximation.sd(chain);
    return Changes.offer(
        position, node, line, line.coordinate(chain.state(node)) + step, 0, random);
  }
}
