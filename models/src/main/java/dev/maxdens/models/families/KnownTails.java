package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;

/** A distribution that knows the logs of both its tails, from which the tails themselves follow. */
interface KnownTails extends Continuous {
  @Override
  double logCdf(double x);

  @Override
  double logSurvival(double x);

  @Override
  default double cdf(double x) {
    return Math.exp(logCdf(x));
  }

  @Override
  default double survival(double x) {
    return Math.exp(logSurvival(x));
  }
}
