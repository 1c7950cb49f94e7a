package dev.maxdens.core;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Bridge;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Replica;
import dev.maxdens.core.engine.Space;
import dev.maxdens.core.tempering.Spacing;
import dev.maxdens.core.tempering.SteppingStones;
import dev.maxdens.core.tempering.Traffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Non-reversible parallel tempering (Syed, Bouchard-Côté, Deligiannidis and Doucet, 2022). In a
 * step, the hot rung is drawn afresh, and each other rung takes a step of its own move. Then the
 * even pairs of neighbours try to swap, and in the next step the odd, so that a state keeps its
 * direction until a swap fails. The last rung is the chain itself.
 */
final class Ladder<S> implements Mover<S> {
  private final Space<S> space;
  private final Bridge<S> bridge;
  private final Supplier<TunedMove<S>> untuned;
  private final int warmUp;
  private final Spacing spacing = new Spacing();
  private final List<Replica<S>> replicas = new ArrayList<>();

  /** The move of each rung but the first. */
  private final List<TunedMove<S>> moves = new ArrayList<>();

  private double[] powers;
  private Traffic traffic;
  private SteppingStones stones;
  private long steps;

  /** Starts every rung at the chain's own state. */
  Ladder(
      Space<S> space,
      Position<S> chain,
      Supplier<TunedMove<S>> untuned,
      int warmUp,
      UniformRandomProvider random) {
    this.space = space;
    this.bridge = space.bridge(chain);
    this.untuned = untuned;
    this.warmUp = warmUp;
    Replica<S> spare = copy(space, bridge, chain.state());
    powers = spacing.first(() -> bridge.draw(spare, random).logLikelihood());
    replicas.add(spare);
    while (replicas.size() < powers.length) {
      replicas.add(copy(space, bridge, chain.state()));
      moves.add(untuned.get());
    }
    traffic = new Traffic(powers.length);
    stones = new SteppingStones(powers.length);
  }

  private static <S> Replica<S> copy(Space<S> space, Bridge<S> bridge, S state) {
    List<S> copy = new ArrayList<>();
    DataArchive.unpack(
        DataArchive.pack(out -> space.exchange(state, out)),
        in -> copy.add(space.exchange(state, in)));
    return bridge.replica(copy.get(0));
  }

  @Override
  public void step(Position<S> position, UniformRandomProvider random) {
    boolean counts = !isBehind(steps);
    // The rungs are settled a window before the moves' fits are, so that those suit the final
    // rungs.
    if (counts && steps < 3L * warmUp / 4 && Move.endsWindow(steps, warmUp)) {
      respace();
    }
    double[] logLikelihoods = new double[powers.length];
    replicas.set(0, bridge.draw(replicas.get(0), random));
    logLikelihoods[0] = replicas.get(0).logLikelihood();
    for (int k = 1; k < powers.length; k++) {
      TunedMove<S> move = moves.get(k - 1);
      Replica<S> to = bridge.step(replicas.get(k), powers[k], rung -> move.step(rung, random));
      replicas.set(k, to);
      logLikelihoods[k] = to.logLikelihood();
    }
    if (counts) {
      if (steps < warmUp) {
        spacing.observe(powers, logLikelihoods);
        bridge.observe(replicas.get(0), replicas.get(1));
      } else {
        stones.add(
            powers, logLikelihoods, power -> bridge.logWeight(replicas.get(0), power, random));
      }
      swap(logLikelihoods, random);
      steps++;
    }
    Replica<S> cold = replicas.get(powers.length - 1);
    position.moveTo(cold.state(), cold.logTarget());
  }

  private void swap(double[] logLikelihoods, UniformRandomProvider random) {
    for (int k = (int) (steps % 2); k < powers.length - 1; k += 2) {
      boolean accepted =
          MetropolisHastings.accepts(Spacing.logSwapRatio(powers, logLikelihoods, k), random);
      if (steps < warmUp ? accepted : traffic.count(k, accepted)) {
        Collections.swap(replicas, k, k + 1);
      }
    }
  }

  /** Each new rung starts with the state and the tuning of the nearest old one that has a move. */
  private void respace() {
    double[] next = spacing.next(powers);
    double[] old = Arrays.stream(powers).map(spacing::stretch).toArray();
    List<Replica<S>> oldReplicas = List.copyOf(replicas);
    List<TunedMove<S>> oldMoves = List.copyOf(moves);
    resize(next);
    for (int k = powers.length - 1, nearest = old.length - 1, taken = -1; k > 0; k--) {
      double place = spacing.stretch(powers[k]);
      while (nearest > 1 && 2 * place < old[nearest] + old[nearest - 1]) {
        nearest--;
      }
      Replica<S> replica = oldReplicas.get(nearest);
      TunedMove<S> move = oldMoves.get(nearest - 1);
      replicas.set(k, nearest == taken ? copy(space, bridge, replica.state()) : replica);
      moves.set(k - 1, nearest == taken ? untuned.get().imitating(move) : move);
      taken = nearest;
    }
  }

  /** Leaves the rungs after the first for the caller to fill. */
  private void resize(double[] next) {
    powers = next;
    Replica<S> hot = replicas.get(0);
    TunedMove<S> any = cold();
    replicas.clear();
    replicas.addAll(Collections.nCopies(next.length, hot));
    moves.clear();
    moves.addAll(Collections.nCopies(next.length - 1, any));
    traffic = new Traffic(next.length);
    stones = new SteppingStones(next.length);
  }

  @Override
  public boolean isBehind(long chainSteps) {
    return cold().isBehind(chainSteps);
  }

  @Override
  public TunedMove<S> cold() {
    return moves.get(moves.size() - 1);
  }

  Traffic traffic() {
    return traffic;
  }

  SteppingStones stones() {
    return stones;
  }

  /** The hot rung's state is not stored, as the next step draws it afresh. */
  @Override
  public void exchange(Archive archive, long chainSteps) {
    steps = chainSteps;
    double[] saved = archive.exchange(Arrays.copyOf(powers, archive.exchange(powers.length)));
    if (archive.isReading()) {
      resize(saved);
      moves.replaceAll(any -> untuned.get());
    }
    for (int k = 1; k < powers.length; k++) {
      S state = space.exchange(replicas.get(k).state(), archive);
      if (archive.isReading()) {
        replicas.set(k, bridge.replica(state));
      }
      moves.get(k - 1).exchange(archive, chainSteps);
    }
    spacing.exchange(archive);
    traffic.exchange(archive);
    stones.exchange(archive);
    if (archive.version() >= 3) {
      bridge.exchange(archive);
    }
  }
}
