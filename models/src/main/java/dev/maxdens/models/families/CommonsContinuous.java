package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Require;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;

/** A continuous distribution of Commons Statistics. */
public record CommonsContinuous(ContinuousDistribution source) implements Continuous, Located {
  /** Returns the uniform between two finite bounds. */
  public static CommonsContinuous uniform(double lower, double upper) {
    Require.positive("the width of a uniform", upper - lower);
    return new CommonsContinuous(UniformContinuousDistribution.of(lower, upper));
  }

  @Override
  public double logDensity(double x) {
    return source.logDensity(x);
  }

  /** It knows nothing of logs, and its density at a number that has rounded to 0 may be +∞. */
  @Override
  public double logDensityAtLog(double logX) {
    return source.logDensity(Math.max(Math.exp(logX), Double.MIN_VALUE));
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    return source.createSampler(random).sample();
  }

  @Override
  public double cdf(double x) {
    return source.cumulativeProbability(x);
  }

  @Override
  public double survival(double x) {
    return source.survivalProbability(x);
  }

  @Override
  public double logCdf(double x) {
    return source instanceof UniformContinuousDistribution
        ? logShare(x - lower(), upper() - x)
        : Continuous.super.logCdf(x);
  }

  @Override
  public double logSurvival(double x) {
    return source instanceof UniformContinuousDistribution
        ? logShare(upper() - x, x - lower())
        : Continuous.super.logSurvival(x);
  }

  /** The log of the share of a uniform that a length takes up, given also the rest. */
  private double logShare(double length, double rest) {
    double width = upper() - lower();
    return length < rest
        ? Math.log(Math.max(0, length)) - Math.log(width)
        : Logs.log1p(-Math.max(0, rest) / width);
  }

  @Override
  public double lower() {
    return source.getSupportLowerBound();
  }

  @Override
  public double upper() {
    return source.getSupportUpperBound();
  }

  /** Moments come before quantiles, which some distributions must search for. */
  @Override
  public double location() {
    double mean = source.getMean();
    return Double.isFinite(mean) ? mean : source.inverseCumulativeProbability(0.5);
  }

  @Override
  public boolean isRough() {
    return true;
  }

  @Override
  public double scale() {
    double sd = Math.sqrt(source.getVariance());
    return sd > 0 && sd < Double.POSITIVE_INFINITY
        ? sd
        : source.inverseCumulativeProbability(0.75) - source.inverseCumulativeProbability(0.25);
  }

  @Override
  public String toString() {
    return source.getClass().getSimpleName() + " on [" + lower() + ", " + upper() + "]";
  }
}
