package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Tally;
import java.util.ArrayList;
import java.util.List;

/**
 * A move that keeps its adaptation in small values apart from its own code. It declares each of
 * them once, and they are then tuned, frozen and checkpointed in that order.
 */
public abstract class AdaptiveMove<S> implements Move<S> {
  private final List<Adaptation> parts = new ArrayList<>(0);
  private final List<Tally> tallies = new ArrayList<>(0);
  private boolean warmingUp = true;

  /** Starts with no parts. */
  protected AdaptiveMove() {}

  /** Declares something that this move learns, and returns it. */
  protected final <T extends Adaptation> T adapt(T part) {
    parts.add(part);
    return part;
  }

  /** Declares a move that this one makes, whose tallies it also reports, and returns it. */
  protected final <M extends Move<?>> M include(M move) {
    tallies.addAll(move.tallies());
    return adapt(move);
  }

  /** Declares several moves that this one makes, and returns them. */
  protected final List<Move<S>> includeAll(List<Move<S>> moves) {
    for (Move<S> move : moves) {
      include(move);
    }
    return moves;
  }

  /** Declares a tally to be reported, and returns it. */
  protected final Tally report(Tally tally) {
    tallies.add(tally);
    return tally;
  }

  /** Whether the tuning may still change. */
  protected final boolean isWarmingUp() {
    return warmingUp;
  }

  @Override
  public void retune(boolean last) {
    for (Adaptation part : parts) {
      part.retune(last);
    }
    warmingUp = !last;
  }

  @Override
  public boolean needsMoreDraws() {
    boolean any = false;
    for (Adaptation part : parts) {
      any |= part.needsMoreDraws();
    }
    return any;
  }

  @Override
  public final List<Tally> tallies() {
    return tallies;
  }

  @Override
  public void exchange(Archive archive) {
    parts.forEach(part -> part.exchange(archive));
    warmingUp = archive.exchange(warmingUp);
  }
}
