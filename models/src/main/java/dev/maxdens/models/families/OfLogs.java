package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
import org.apache.commons.rng.UniformRandomProvider;

/** A distribution of a positive number that is computed from the number's log. */
interface OfLogs extends Continuous, Located {
  @Override
  double logDensityAtLog(double logX);

  @Override
  double sampleLog(UniformRandomProvider random);

  @Override
  default double logDensity(double x) {
    return x <= 0 || x == Double.POSITIVE_INFINITY
        ? Double.NEGATIVE_INFINITY
        : logDensityAtLog(Math.log(x));
  }

  @Override
  default Double sample(UniformRandomProvider random) {
    return Math.exp(sampleLog(random));
  }

  @Override
  default double lower() {
    return 0;
  }
}
