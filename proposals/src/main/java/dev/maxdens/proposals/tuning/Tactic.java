package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** One way to move a state, which a {@link Schedule} weighs against others. */
public interface Tactic<S> {
  /** Makes {@code units} of its moves. A unit gives each coordinate about one chance to move. */
  void make(int units, Position<S> position, UniformRandomProvider random);

  /** Whether the fit that it needs has been made. */
  default boolean isReady() {
    return true;
  }

  /** Returns its live counts. */
  List<Tally> tallies();

  /** Ends a window of warm-up, and after the last freezes any tuning of its own. */
  default void retune(boolean last) {}

  /** Saves or restores any tuning of its own. */
  default void exchange(Archive archive) {}
}
