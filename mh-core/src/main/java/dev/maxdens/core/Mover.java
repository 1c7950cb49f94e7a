package dev.maxdens.core;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Position;
import org.apache.commons.rng.UniformRandomProvider;

/** What takes a chain's steps: its move, or a ladder of them. */
interface Mover<S> {
  void step(Position<S> position, UniformRandomProvider random);

  /** Whether it has had less warm-up than its chain, which has taken {@code chainSteps}. */
  boolean isBehind(long chainSteps);

  /** Returns the move at the chain's own target. */
  TunedMove<S> cold();

  void exchange(Archive archive, long chainSteps);
}
