package dev.maxdens.models.moves;

import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Updates a probability or a simplex given the rest of the model, by one of the library's kernels
 * or by the user's.
 */
public final class KernelMove<S> extends AdaptiveMove<ChainState> {
  private final Move<S> move;
  private final Conditional<S> conditional;
  private final Function<Position<ChainState>, Position<S>> entrance;

  private KernelMove(
      Move<S> move,
      Conditional<S> conditional,
      Function<Position<ChainState>, Position<S>> entrance) {
    this.move = include(move);
    this.conditional = conditional;
    this.entrance = entrance;
  }

  /** Returns an update of the probability at node n. */
  public static Move<ChainState> ofProbability(int n, Kernel<Probability> kernel) {
    Conditional<Probability> conditional =
        new Conditional<>() {
          @Override
          double change(ChainState chain, Probability candidate) {
            chain.set(n, candidate);
            return chain.changeOfValues(n);
          }
        };
    return new KernelMove<>(
        Move.of(kernel, Probability.of(0.5)),
        conditional,
        model -> conditional.enter(model, (Probability) model.state().state(n), 0));
  }

  /** Returns an update of a simplex of {@code size} components. */
  public static Move<ChainState> ofSimplex(
      int size, SimplexConditional conditional, Kernel<Simplex> kernel) {
    return new KernelMove<>(
        Move.of(kernel, Simplex.uniform(size)), conditional, conditional::enter);
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    move.step(entrance.apply(position), random);
    conditional.withdraw();
  }

  @Override
  public List<KernelName> kernels() {
    return move.kernels();
  }
}
