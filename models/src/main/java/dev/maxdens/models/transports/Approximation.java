package dev.maxdens.models.transports;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.state.ChainState;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A guess at a node's conditional that follows its parents: its prior, times a stand-in for the
 * data that is learned in warm-up. A carried node keeps its place within it.
 */
public interface Approximation extends NodeTransport {

  /**
   * Offers a draw from the guess, made wider by a factor if it is normal; true if it was accepted.
   */
  boolean jump(Position<ChainState> position, double widening, UniformRandomProvider random);

  /** Returns how many standard deviations a component of the node is above its guessed mean. */
  double place(ChainState chain, int component);

  /** Measures the data's slope and curvature where the chain stands. */
  void probe(Position<ChainState> position);

  /** Is told whether nearly all its jumps are accepted, as they are if the data are conjugate. */
  default void setExact(boolean exact) {}

  /** Takes over what the probes have found. */
  void learn();

  /** Saves or restores what has been learned. */
  void exchange(Archive archive);
}
