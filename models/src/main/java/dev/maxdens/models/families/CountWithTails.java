package dev.maxdens.models.families;

import dev.maxdens.core.Discrete;

/** A count from 0, both of whose tails come from one formula. */
interface CountWithTails extends Discrete {
  /** Returns log P(X ≤ k) if {@code lower}, and else log P(X &gt; k), for k ≥ 0. */
  double logTail(int k, boolean lower);

  @Override
  default double logCdf(int k) {
    return k < 0 ? Double.NEGATIVE_INFINITY : logTail(k, true);
  }

  @Override
  default double logSurvival(int k) {
    return k < 0 ? 0 : logTail(k, false);
  }
}
