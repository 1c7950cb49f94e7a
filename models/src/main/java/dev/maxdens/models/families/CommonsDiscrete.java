package dev.maxdens.models.families;

import dev.maxdens.core.Discrete;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.DiscreteDistribution;

/** A discrete distribution of Commons Statistics. */
public record CommonsDiscrete(DiscreteDistribution source) implements Discrete {
  @Override
  public double logMass(int k) {
    return source.logProbability(k);
  }

  @Override
  public Integer sample(UniformRandomProvider random) {
    return source.createSampler(random).sample();
  }

  @Override
  public double logCdf(int k) {
    double plain = source.cumulativeProbability(k);
    return isAccurate(plain) ? Math.log(plain) : Discrete.super.logCdf(k);
  }

  @Override
  public double logSurvival(int k) {
    double plain = source.survivalProbability(k);
    return isAccurate(plain) ? Math.log(plain) : Discrete.super.logSurvival(k);
  }

  /** Whether a chance has kept its digits, even if it came from a subtraction. */
  private static boolean isAccurate(double chance) {
    return chance > 1e-5 && chance < 1 - 1e-5;
  }

  @Override
  public int lower() {
    return source.getSupportLowerBound();
  }

  @Override
  public int upper() {
    return source.getSupportUpperBound();
  }

  @Override
  public String toString() {
    return source.getClass().getSimpleName() + " on [" + lower() + ", " + upper() + "]";
  }
}
