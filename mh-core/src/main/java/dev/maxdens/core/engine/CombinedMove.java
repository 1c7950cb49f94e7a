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

  private final double @Nullable [] weights;
  private double leastCost;

  /** The names of a mix, which are taken before its tallies are renamed. */
  private final List<KernelName> mixed = new ArrayList<>();

  private CombinedMove(List<Move<S>> moves, double @Nullable [] weights) {
    this.moves = moves;
    this.weights = weights;
    for (int i = 0; weights == null && i < moves.size(); i++) {
      leastCost += moves.get(i).leastCost();
    }
    for (int i = 0; weights != null && i < weights.length; i++) {
      String share = Text.number(100 * weights[i]) + "%";
      moves.get(i).kernels().forEach(name -> mixed.add(name.within(share)));
      moves.get(i).tallies().forEach(tally -> tally.prefix(share));
    }
  }

  /** Returns the move that makes each of {@code moves} in turn. */
  public static <S> Move<S> inTurn(List<Move<S>> moves) {
    return new CombinedMove<>(moves, null);
  }

  private static <S> List<Move<S>> start(List<Kernel<S>> kernels, S example) {
    return kernels.stream().map(kernel -> Move.of(kernel, example)).toList();
  }

  /** See {@link Kernel#cycle}. */
  public static <S> MoveSource<S> cycle(List<? extends Kernel<S>> kernels) {
    Require.atLeast("the number of kernels", kernels.size(), 1);
    List<Kernel<S>> copy = List.copyOf(kernels);
    return example -> inTurn(start(copy, example));
  }

  /** See {@link Kernel#mix}. */
  public static <S> MoveSource<S> mix(List<? extends Kernel<S>> kernels, double[] weights) {
    double[] shares = Require.shares("kernels", kernels.size(), weights);
    List<Kernel<S>> copy = List.copyOf(kernels);
    return example -> new CombinedMove<>(start(copy, example), shares);
  }

  @Override
  public void step(Position<S> position, UniformRandomProvider random) {
    if (weights == null) {
      for (int k = 0; k < moves.size(); k++) {
        moves.get(k).step(position, random);
      }
    } else {
      moves.get(Variates.index(weights, random)).step(position, random);
    }
  }

  @Override
  public double leastCost() {
    return leastCost;
  }

  @Override
  public void retune(boolean last) {
    for (Move<S> move : moves) {
      move.retune(last);
    }
  }

  @Override
  public List<Tally> tallies() {
    List<Tally> tallies = new ArrayList<>();
    for (Move<S> move : moves) {
      tallies.addAll(move.tallies());
    }
    return tallies;
  }

  @Override
  public List<KernelName> kernels() {
    return weights == null
        ? moves.stream().flatMap(move -> move.kernels().stream()).toList()
        : mixed;
  }

  @Override
  public void exchange(Archive archive) {
    moves.forEach(move -> move.exchange(archive));
  }
}
