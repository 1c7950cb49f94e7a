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

/** A random walk on one number's coordinate, with a tuned length. */
public final class Walk implements Move<ChainState> {
  /** The share of steps whose length is scattered, so that bad tuning cannot stop a chain. */
  static final double SCATTERED = 0.03;

  private final int node;
  private final Line line;
  private final @Nullable ScalarApproximation approximation;
  private final RobbinsMonro length = RobbinsMonro.ofStride(Stride.BEST_LENGTH);
  private final Tally tally = new Tally("random walk");

  /**
   * With a guide, the length follows the spread of its guess, which the node itself cannot change.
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

  /** Returns a factor for the length of a scattered step. */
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
