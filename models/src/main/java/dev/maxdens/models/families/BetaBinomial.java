package dev.maxdens.models.families;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.Probability;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Saddlepoint;
import dev.maxdens.core.support.Require;
import org.apache.commons.rng.UniformRandomProvider;

/** A binomial count whose chance is Beta, with the given mean and sum of shapes. */
public record BetaBinomial(int trials, Probability mean, double concentration) implements Discrete {
  /** From here on in both shapes, the chance is as good as fixed. */
  private static final double BINOMIAL = 1e20;

  /** Checks the parameters. */
  public BetaBinomial {
    Binomial.requireTrials(trials);
    Require.positive("a concentration", concentration);
  }

  @Override
  public double logMass(int k) {
    if (k < 0 || k > trials) {
      return Double.NEGATIVE_INFINITY;
    }
    double log = Math.log(concentration);
    if (trials > Saddlepoint.HUGE_COUNT || concentration > Saddlepoint.HUGE_SHAPE) {
      double a = Math.exp(log + mean.log());
      double b = Math.exp(log + mean.logComplement());
      if (Math.min(a, b) > BINOMIAL) {
        return new Binomial(trials, mean.log(), mean.logComplement()).logMass(k);
      }
      if (Math.min(a, b) > 1) {
        return byBayes(a, b, k);
      }
    }
    return Gammas.logMultichoose(log + mean.log(), k)
        + Gammas.logMultichoose(log + mean.logComplement(), trials - k)
        - Gammas.logMultichoose(log, trials);
  }

  /** Likelihood times prior over posterior, at the posterior's mean, where none of them is huge. */
  private double byBayes(double a, double b, int k) {
    double first = a + k;
    double second = b + (trials - k);
    double logP = -Logs.log1p(second / first);
    double logQ = -Logs.log1p(first / second);
    return new Binomial(trials, logP, logQ).logMass(k)
        + Saddlepoint.logBetaKernel(a, b, logP, logQ)
        - Saddlepoint.logBetaKernel(first, second, logP, logQ);
  }

  @Override
  public Integer sample(UniformRandomProvider random) {
    Probability p = Shapes.beta(mean, concentration).sample(random);
    return new Binomial(trials, p.log(), p.logComplement()).sample(random);
  }

  @Override
  public int upper() {
    return trials;
  }
}
