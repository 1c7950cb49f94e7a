package dev.maxdens.models.families;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Beta as the distribution of a plain number, so that it can be {@link Truncated}. That of
 * Commons Statistics has no logs of its tails, and loses the mass below 1e-308.
 */
public record PlainBeta(Beta beta) implements KnownTails {
  @Override
  public double logDensity(double x) {
    return x > 0 && x < 1 ? beta.logDensity(Probability.of(x)) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double logDensityAtLog(double logX) {
    return logX < 0 && Double.isFinite(logX)
        ? beta.logDensity(Probability.ofLog(logX))
        : Double.NEGATIVE_INFINITY;
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    return beta.sample(random).value();
  }

  @Override
  public double sampleLog(UniformRandomProvider random) {
    return beta.sample(random).log();
  }

  @Override
  public double logCdf(double x) {
    return x <= 0 ? Double.NEGATIVE_INFINITY : x >= 1 ? 0 : beta.logCdf(Probability.of(x));
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : x >= 1 ? Double.NEGATIVE_INFINITY : beta.logSurvival(Probability.of(x));
  }

  @Override
  public double lower() {
    return 0;
  }

  @Override
  public double upper() {
    return 1;
  }

  @Override
  public String toString() {
    return beta.toString();
  }
}
