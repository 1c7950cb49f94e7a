package dev.maxdens.models.moves;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.state.Trace;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A guess at a node's conditional that follows its parents: its prior, times a stand-in for the
 * data that is learned in warm-up. However poor the guess, the moves made with it are exact.
 */
interface Guide {
  /** Returns the node. */
  int node();

  /** Offers a draw from the guess, or from the prior alone; true if it was accepted. */
  boolean jump(Position<Trace> position, boolean fromPrior, UniformRandomProvider random);

  /**
   * Sets the node to the same place within its guess under the prior {@code next} as it has within
   * its present one. Returns the log Jacobian of that, or −∞ if there is no such place.
   *
   * @param rigid whether to leave the data out of both guesses
   * @param shift by how much to change its place as well; a simplex does not
   */
  double carry(
      Trace trace,
      @Nullable Distribution<?> next,
      boolean rigid,
      double shift,
      UniformRandomProvider random);

  /** Returns how many standard deviations a component of the node is above its guessed mean. */
  double place(Trace trace, int component);

  /** Measures the data's pull where the chain stands. */
  void probe(Position<Trace> position);

  /** Takes over what the probes have found. */
  void learn();

  /** Saves or restores what has been learned. */
  void exchange(Archive archive);
}
