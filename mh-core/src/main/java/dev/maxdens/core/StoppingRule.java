package dev.maxdens.core;

import java.util.List;

/** Decides from the draws so far how much longer a run must go on. */
@FunctionalInterface
public interface StoppingRule {
  /**
   * Returns an estimate of the draws needed, as a multiple of those in hand: at most 1 when they
   * suffice. It must depend on the draws alone, so that runs stay reproducible.
   */
  double shortfall(Draws draws);

  /** Names the variables whose draws do not suffice, the worst first; empty if it cannot tell. */
  default List<String> holdouts(Draws draws) {
    return List.of();
  }
}
