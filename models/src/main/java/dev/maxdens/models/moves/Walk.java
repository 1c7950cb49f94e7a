package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.models.transports.ScalarApproximation;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import dev.maxdens.proposals.tuning.Stride;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A random-walk Metropolis update of one scalar on its unconstrained scale, with a Robbins–Monro
 * step size.
 */
public final class Walk implements Move<ChainState> {
  /**
   * The fraction of steps whose size is multiplied by a widely varying random factor, so that bad
   * tuning cannot stop the chain from moving.
   */
  static final double SCATTERED = 0.03;

  private final int node;
  private final Line line;
  private final @Nullable ScalarApproximation approximation;
  private final RobbinsMonro length = RobbinsMonro.ofStride(Stride.BEST_LENGTH);
  private final Tally tally = new Tally("random walk");

  /**
   * If there is an {@code approximation} of the conditional, the step size is proportional to its
   * standard deviation. That does not depend on the node's own value, so the proposal remains
   * symmetric.
   */
  public Walk(int node, Line line, @Nullable ScalarApproximation approximation) {
    this.node = node;
    this.line = line;
    this.approximation = approximation;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    boolean scattered = random.nextDouble() < SCATTERED;
    double step =
        length.value()
            * (approximation == null ? 1 : approximation.sd(chain))
            * Stride.draw(random);
    double to = line.coordinate(chain.state(node)) + (scattered ? step * scatter(random) : step);
    boolean accepted = tally.count(Changes.offer(position, node, line, to, 0, random));
    if (!scattered) {
      length.learn(accepted);
    }
  }

  /** Returns a random factor for a step size, log-uniform between exp(−5) and exp(2). */
  static double scatter(UniformRandomProvider random) {
    return Math.exp(7 * random.nextDouble() - 5);
  }

  @Override
  public void retune(boolean last) {
    length.retune(last);
  }

  @Override
  public List<Tally> tallies() {
    return List.of(tally);
  }

  @Override
  public void exchange(Archive archive) {
    length.exchange(archive);
  }
}
