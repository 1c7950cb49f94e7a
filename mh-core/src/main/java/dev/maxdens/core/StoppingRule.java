package dev.maxdens.core;

/** Decides from the draws so far how much longer a run must go on. */
@FunctionalInterface
public interface StoppingRule {
  /**
   * Returns an estimate of the draws needed, as a multiple of those in hand: at most 1 when they
   * suffice. It must depend on the draws alone, so that runs stay reproducible.
   */
  double shortfall(Draws draws);
}
