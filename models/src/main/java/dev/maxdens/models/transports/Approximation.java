package dev.maxdens.models.transports;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.state.ChainState;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A conjugate approximation of a node's conditional distribution: its prior, which changes with its
 * parents, times an approximate likelihood that is fitted during warm-up. It serves both as a
 * proposal and as a transport, in which the node keeps its standardised residual under the
 * approximation.
 */
public interface Approximation extends NodeTransport {

  /**
   * Makes a Metropolis–Hastings update that proposes from the approximation, and returns whether it
   * was accepted. If the approximation is normal, its standard deviation is first multiplied by
   * {@code widening}.
   */
  boolean jump(Position<ChainState> position, double widening, UniformRandomProvider random);

  /**
   * Returns the standardised residual of one component of the node: the number of standard
   * deviations by which it exceeds its mean under the approximation.
   */
  double residual(ChainState chain, int component);

  /**
   * Measures the first and second derivatives of the node's log likelihood at the chain's current
   * state.
   */
  void probe(Position<ChainState> position);

  /**
   * Tells the approximation whether nearly all its proposals are being accepted, as they are if the
   * likelihood is conjugate.
   */
  default void setExact(boolean exact) {}

  /** Refits the approximate likelihood to the derivatives that {@link #probe} has measured. */
  void learn();

  /** Saves or restores what has been learned. */
  void exchange(Archive archive);
}
