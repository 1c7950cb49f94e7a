package dev.maxdens.core;

import java.io.IOException;
import java.util.List;

/** Receives draws as they are made: iteration by iteration, and within each, chain by chain. */
@FunctionalInterface
public interface DrawSink {
  /** Called once, before any draw, with what will be recorded and the draws planned a chain. */
  default void start(List<Variable> variables, int chains, int length) throws IOException {}

  /**
   * Takes one draw, each variable under its {@link Variable#transform()}. Chains and iterations
   * count from 0. The array is reused for the next draw.
   */
  void accept(int chain, int iteration, double[] stored) throws IOException;

  /** Takes one draw with the target's log density there. A run of a bare target calls this one. */
  default void accept(int chain, int iteration, double[] stored, double logDensity)
      throws IOException {
    accept(chain, iteration, stored);
  }

  /**
   * Also takes whether a Hamiltonian trajectory diverged on the way to the draw. A model's run
   * calls this one.
   */
  default void accept(
      int chain, int iteration, double[] stored, double logDensity, boolean divergent)
      throws IOException {
    accept(chain, iteration, stored, logDensity);
  }
}
