package dev.maxdens.proposals.simplex;

import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Position;

/**
 * Computes the change in log density of a pair update by evaluating the whole density, for a target
 * that has no incremental formula.
 */
final class FullEvaluation implements PairTarget.Tracker {
  private final Position<Simplex> position;
  private Simplex current;
  private Simplex proposed;
  private double currentLogDensity;
  private double proposedLogDensity;

  FullEvaluation(Position<Simplex> position) {
    this.position = position;
    this.current = position.state();
    this.proposed = current;
    this.currentLogDensity = position.logDensity();
  }

  @Override
  public double propose(int i, double logI, int j, double logJ, double transfer, double needed) {
    proposed = current.withSplit(i, j, Probability.ofLogit(logI - logJ));
    proposedLogDensity = position.evaluate(proposed);
    return proposedLogDensity - currentLogDensity;
  }

  @Override
  public void accept() {
    current = proposed;
    currentLogDensity = proposedLogDensity;
  }
}
