package dev.maxdens.core.engine;

import dev.maxdens.core.Kernel;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Several moves, taken in turn or by lot. Not API. */
public final class CombinedMove<S> implements Move<S> {
  private final List<Move<S>> moves;
  private final List<KernelName> names = new ArrayList<>();
  private final double @Nullable [] weights;

  private CombinedMove(List<Kernel<S>> kernels, double @Nullable [] weights, S example) {
    this.moves = kernels.stream().map(kernel -> Move.of(kernel, example)).toList();
    this.weights = weights;
    for (int i = 0; i < moves.size(); i++) {
      Move<S> move = moves.get(i);
      if (weights == null) {
        names.addAll(move.kernels());
      } else {
        String share = Text.number(100 * weights[i]) + "%";
        move.kernels().forEach(name -> names.add(name.within(share)));
        move.tallies().forEach(tally -> tally.prefix(share));
      }
    }
  }

  /** See {@link Kernel#cycle}. */
  public static <S> MoveSource<S> cycle(List<? extends Kernel<S>> kernels) {
    Require.atLeast("the number of kernels", kernels.size(), 1);
    List<Kernel<S>> copy = List.copyOf(kernels);
    return example -> new CombinedMove<>(copy, null, example);
  }

  /** See {@link Kernel#mix}. */
  public static <S> MoveSource<S> mix(List<? extends Kernel<S>> kernels, double[] weights) {
    double[] shares = Require.shares("kernels", kernels.size(), weights);
    List<Kernel<S>> copy = List.copyOf(kernels);
    return example -> new CombinedMove<>(copy, shares, example);
  }

  @Override
  public void step(Position<S> position, UniformRandomProvider random) {
    if (weights == null) {
      moves.forEach(move -> move.step(position, random));
    } else {
      moves.get(Variates.index(weights, random)).step(position, random);
    }
  }

  @Override
  public void retune(boolean last) {
    moves.forEach(move -> move.retune(last));
  }

  @Override
  public List<Tally> tallies() {
    return moves.stream().flatMap(move -> move.tallies().stream()).toList();
  }

  @Override
  public List<KernelName> kernels() {
    return names;
  }

  @Override
  public void exchange(Archive archive) {
    moves.forEach(move -> move.exchange(archive));
  }
}
