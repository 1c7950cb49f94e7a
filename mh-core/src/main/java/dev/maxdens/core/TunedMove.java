package dev.maxdens.core;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Lessons;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.engine.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A chain's move, with how far its warm-up has come and its counts. A checkpoint holds the tuning
 * as bytes that only the same edition looks into. Any other keeps the counts, and tunes again.
 */
final class TunedMove<S> implements Mover<S> {

  private final Move<S> move;
  private final int warmUp;
  private final boolean flexible;
  private long steps;
  private int repeats;
  private long skipped;
  private boolean unsettled;
  private double allowed = Double.POSITIVE_INFINITY;
  private @Nullable Predicate<S> isNearStart;

  /** The draws of an earlier run, until the move has learned from them. */
  private @Nullable Lessons<S> lessons;

  /** Counts that were made under a tuning since lost. */
  private List<Tally> earlier = List.of();

  /**
   * A {@code flexible} one cuts warm-up short once its move is tuned, and repeats the end of it
   * until its move has settled.
   */
  TunedMove(Move<S> move, int warmUp, boolean flexible) {
    this.flexible = flexible;
    this.move = move;
    this.warmUp = warmUp;
  }

  @Override
  public void step(Position<S> position, UniformRandomProvider random) {
    teach(position.state());
    boolean mayCutShort =
        flexible
            && repeats == 0
            && steps + 1 < Move.lastWindowStart(warmUp)
            && Move.endsWindow(steps, warmUp);
    // Drift must be judged before the step, which starts a new window.
    boolean settled = mayCutShort && move.isSettled();
    move.advance(position, random, steps++, warmUp);
    if (mayCutShort
        && (allowed < Tuning.COST_OF_GOING_ON * steps || (settled && isTuned(position)))) {
      skipped = warmUp - steps / Tuning.LAST_WINDOW_DIVISOR - steps;
      steps += skipped;
    }
    if (flexible && steps == warmUp) {
      unsettled = !move.isSettled();
      if (unsettled && repeats < Tuning.MOST_REPEATS && allowed > warmUp - repeatedFrom()) {
        repeats++;
        steps = repeatedFrom();
      }
    }
  }

  /**
   * Shows the move a part of the earlier draws before each of its first steps. They come in parts
   * so that they can take the chain's own draws of any new variables. A chain that has moved far
   * away has nothing to learn from them.
   */
  private void teach(S state) {
    if (lessons == null || steps >= Math.min(Tuning.LESSON_STEPS, warmUp)) {
      lessons = null;
    } else if (steps == 0 || isNear(state)) {
      int part = (lessons.count() + Tuning.LESSON_STEPS - 1) / Tuning.LESSON_STEPS;
      for (int r = part * (int) steps; r < Math.min(part * (steps + 1), lessons.count()); r++) {
        move.learnFrom(lessons.get(r, state));
      }
    }
  }

  private boolean isNear(S state) {
    return isNearStart != null && isNearStart.test(state);
  }

  /** Whether more windows would gain little. */
  private boolean isTuned(Position<S> position) {
    if (isNear(position.state())) {
      return steps >= (move.isTuned() ? Tuning.LEAST_WARM_STEPS : Tuning.MOST_WARM_STEPS);
    }
    return steps >= Tuning.LEAST_STEPS && move.isTuned();
  }

  /**
   * Says that the chain starts at a draw of an earlier run, and how to tell that it is still near.
   */
  void startWarm(Lessons<S> lessons, Predicate<S> isNear) {
    this.lessons = lessons;
    isNearStart = isNear;
  }

  /** Says how many more steps of warm-up there is time for. */
  void allow(double more) {
    allowed = more;
  }

  /** Returns how far it has come in a warm-up that was cut short, or else 0. */
  long skippedTo() {
    return skipped > 0 ? Math.min(steps, warmUp) : 0;
  }

  private long repeatedFrom() {
    return 2 * Move.lastWindowStart(warmUp) / 3;
  }

  Optional<String> warning() {
    return unsettled && steps >= warmUp
        ? Optional.of(
            "it was still drifting after "
                + (warmUp - skipped + repeats * (warmUp - repeatedFrom()))
                + " steps of warm-up. Do not trust the estimates: check that the posterior is proper, or allow a longer warm-up.")
        : Optional.empty();
  }

  boolean mayDiverge() {
    return steps > warmUp && move.mayDiverge();
  }

  long divergences() {
    return move.divergences();
  }

  @Override
  public TunedMove<S> cold() {
    return this;
  }

  @Override
  public boolean isBehind(long chainSteps) {
    return steps < Math.min(chainSteps, warmUp);
  }

  List<KernelName> kernels() {
    return move.kernels();
  }

  List<Incident> incidents() {
    return steps > warmUp ? move.incidents() : List.of();
  }

  Set<String> unmoved() {
    return move.unmoved();
  }

  Set<String> doubt(S state, Set<String> unmoved) {
    return move.doubt(state, unmoved);
  }

  String adviceOnSpeed() {
    return move.adviceOnSpeed();
  }

  /** Returns a copy of the counts since the chain's warm-up. */
  List<Tally> tallies() {
    List<Tally> tallies = Tally.report(move.tallies());
    if (steps <= warmUp && !earlier.isEmpty()) {
      tallies.forEach(Tally::reset);
    }
    List<Tally> unmatched = new ArrayList<>(tallies);
    for (Tally old : earlier) {
      int match = unmatched.stream().map(Tally::name).toList().indexOf(old.name());
      if (match < 0) {
        tallies.add(old.copy());
      } else {
        unmatched.remove(match).add(old);
      }
    }
    return tallies;
  }

  @Override
  public void exchange(Archive archive, long chainSteps) {
    List<Tally> counts = exchange(tallies(), archive);
    int edition = archive.exchange(Move.EDITION);
    if (!archive.isReading()) {
      archive.exchange(DataArchive.pack(this::exchangeTuning));
    } else if (edition == Move.EDITION) {
      DataArchive.unpack(archive.exchange(new byte[0]), this::exchangeTuning);
    } else {
      archive.exchange(new byte[0]);
      startAgain(counts, chainSteps);
    }
  }

  /** Takes over the {@code counts} of a chain whose tuning cannot be read. */
  void startAgain(List<Tally> counts, long chainSteps) {
    earlier = chainSteps > warmUp ? counts : List.of();
    steps = kernels().stream().anyMatch(kernel -> kernel.tunedSize() > 0) ? 0 : chainSteps;
  }

  /** Takes over all that {@code other}, a move of the same kernel, has learned. */
  TunedMove<S> imitating(TunedMove<S> other) {
    DataArchive.unpack(DataArchive.pack(other::exchangeTuning), this::exchangeTuning);
    return this;
  }

  private void exchangeTuning(Archive archive) {
    steps = archive.exchange(steps);
    repeats = archive.exchange(repeats);
    skipped = archive.exchange(skipped);
    unsettled = archive.exchange(unsettled);
    earlier = exchange(earlier, archive);
    move.exchange(archive);
    move.tallies().forEach(tally -> tally.exchange(archive));
  }

  private static List<Tally> exchange(List<Tally> tallies, Archive archive) {
    List<Tally> exchanged = new ArrayList<>();
    for (int t = 0, count = archive.exchange(tallies.size()); t < count; t++) {
      Tally tally = t < tallies.size() ? tallies.get(t) : new Tally("");
      tally.exchangeName(archive);
      tally.exchange(archive);
      exchanged.add(tally);
    }
    return exchanged;
  }
}
