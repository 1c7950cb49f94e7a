package dev.maxdens.exposures;

import dev.maxdens.core.PairTarget;
import dev.maxdens.targets.internal.SeparableTarget;

/**
 * The prior of one sample's weights: a symmetric Dirichlet of the given shape, times a factor for
 * each signature.
 *
 * @param logFactors as functions of the log of the signature's weight
 */
record WeightPrior(int size, double shape, SeparableTarget.Terms logFactors) {
  static WeightPrior dirichlet(int size, double shape) {
    return new WeightPrior(size, shape, (k, log) -> 0);
  }

  PairTarget target() {
    return new SeparableTarget(size, (k, log) -> (shape - 1) * log + logFactors.at(k, log));
  }
}
