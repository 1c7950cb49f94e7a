package dev.maxdens.models.families;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.LogTails;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Saddlepoint;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import org.apache.commons.rng.UniformRandomProvider;

/** A Poisson count whose mean is Gamma, with the given shape. */
public record NegativeBinomial(double logMean, double shape)
    implements CountWithTails, UnboundedCount {
  /** Checks the parameters. */
  public NegativeBinomial {
    Require.within("the log of a mean", logMean, Double.NEGATIVE_INFINITY, Double.MAX_VALUE);
    Require.positive("a negative binomial's shape", shape);
  }

  /** Returns it, or the Poisson that it is where a parameter has underflowed or overflowed. */
  public static Discrete orItsLimit(double logMean, double shape) {
    Require.within(
        "the log of a mean", logMean, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    double held = Shapes.held("a negative binomial's shape", shape);
    if (shape > held || logMean == Double.POSITIVE_INFINITY) {
      return new Poisson(Math.exp(logMean), logMean);
    }
    return shape < held
        ? new Poisson(0, Double.NEGATIVE_INFINITY)
        : new NegativeBinomial(logMean, shape);
  }

  @Override
  public double logMass(int k) {
    if (k < 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double logShape = Math.log(shape);
    double logOdds = logMean - logShape;
    double logQ = -Logs.sum(0, logOdds);
    if (k > Saddlepoint.HUGE_COUNT || (k > 0 && shape > Saddlepoint.HUGE_SHAPE)) {
      return Saddlepoint.logBetaKernel(k, shape, -Logs.sum(0, -logOdds), logQ) - Math.log(k);
    }
    return shape * logQ + (k == 0 ? 0 : k * (logOdds + logQ) + Gammas.logMultichoose(logShape, k));
  }

  @Override
  public double sampleAnySize(UniformRandomProvider random) {
    double log = logMean + Variates.logGamma(shape, random) - Math.log(shape);
    return new Poisson(Math.exp(log), log).sampleAnySize(random);
  }

  @Override
  public double logTail(int k, boolean lower) {
    double logOdds = logMean - Math.log(shape);
    return LogTails.beta(k + 1.0, shape, -Logs.sum(0, -logOdds), -Logs.sum(0, logOdds), !lower);
  }

  @Override
  public String toString() {
    return "NegativeBinomial(" + Text.number(Math.exp(logMean)) + ", " + Text.number(shape) + ")";
  }
}
