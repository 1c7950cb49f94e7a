package dev.maxdens.core.engine;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.ProposalFactory;
import java.util.List;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;

/** A kernel at work in one chain, with its tuning and its counts. It starts in warm-up. Not API. */
public interface Move<S> extends Adaptation {
  /** The edition of all moves' tuning. A chain that was saved with another tunes itself again. */
  int EDITION = 8;

  /** Starts {@code kernel} for a chain whose states are shaped like {@code example}. */
  static <S> Move<S> of(Kernel<S> kernel, S example) {
    if (kernel instanceof ProposalFactory<S> factory) {
      return new MetropolisHastings<>(factory);
    } else if (kernel instanceof MoveSource<S> source) {
      return source.newMove(example);
    }
    throw new BadInputException("a kernel of your own must be a ProposalFactory");
  }

  /** Takes one step from {@code position}, leaving its target invariant. */
  void step(Position<S> position, UniformRandomProvider random);

  /** Takes {@code count} steps, which a move may be able to make more cheaply together. */
  default void steps(int count, Position<S> position, UniformRandomProvider random) {
    for (int made = 0; made < count; made++) {
      step(position, random);
    }
  }

  /**
   * Returns the least work that a step can take, if that is so much that a schedule should try the
   * move only where cheaper ones are slow; else 0.
   */
  default double leastCost() {
    return 0;
  }

  /**
   * Whether it guards against a tail that warm-up may not have seen, and so should be made in every
   * step, where that costs little, whatever warm-up measures. That may depend on whether the fitted
   * proposals have proved poor.
   */
  default boolean guardsTails(boolean fitsArePoor) {
    return false;
  }

  /** Whether the fit that it needs has been made. A schedule makes no move that is not ready. */
  default boolean isReady() {
    return true;
  }

  /** Returns the live counts of this move's parts. */
  List<Tally> tallies();

  /** Whether it runs NUTS, whose trajectories may diverge. That is settled when warm-up ends. */
  default boolean mayDiverge() {
    return false;
  }

  /** Returns the number of divergent trajectories since warm-up. */
  default long divergences() {
    return 0;
  }

  /** Whether the chain has stopped drifting, by the last two windows of warm-up. */
  default boolean isSettled() {
    return true;
  }

  /** Whether the windows of warm-up so far have shown that more of them would gain little. */
  default boolean isTuned() {
    return false;
  }

  /** Returns what else it has counted since warm-up. */
  default List<Incident> incidents() {
    return List.of();
  }

  /** Names the discrete variables that have hardly moved in many steps since warm-up. */
  default Set<String> unmoved() {
    return Set.of();
  }

  /**
   * Returns those of some {@link #unmoved} variables for which it finds no evidence that they
   * should stay. That depends on {@code state} alone, and changes nothing.
   */
  default Set<String> doubt(S state, Set<String> unmoved) {
    return unmoved;
  }

  /** Names the kernels at work. A move that learns anything must say so here. */
  default List<KernelName> kernels() {
    return tallies().stream().map(tally -> new KernelName("", tally.name(), 0)).toList();
  }

  /** Says what makes a step slow and what the user can do about it, if it knows; else nothing. */
  default String adviceOnSpeed() {
    return "";
  }

  /**
   * Shows it one draw of an earlier run, before one of its first steps. Its chain has then started
   * at such a draw too. The draw is valid only during this call.
   */
  default void learnFrom(S draw) {}

  @Override
  default void exchange(Archive archive) {}

  /** Takes step number {@code step} of a chain, and keeps the schedule of its warm-up. */
  default void advance(Position<S> position, UniformRandomProvider random, long step, int warmUp) {
    if (step == warmUp) {
      retune(true);
      for (Tally tally : tallies()) {
        tally.reset();
      }
    } else if (step < warmUp && endsWindow(step, warmUp)) {
      retune(false);
    }
    step(position, random);
  }

  /** Returns the first step of the last window of warm-up, which is its final eighth. */
  static long lastWindowStart(int warmUp) {
    return 7L * warmUp / 8;
  }

  /**
   * Whether a window of warm-up ends before this step. Each window but the last starts at 2/3 of
   * the step at which it ends, so early fits are frequent, and each helps to find the next.
   */
  static boolean endsWindow(long step, int warmUp) {
    long end = lastWindowStart(warmUp);
    while (end > step) {
      end = 2 * end / 3;
    }
    return end == step && step >= 12;
  }
}
