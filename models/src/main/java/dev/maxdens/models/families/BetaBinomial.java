package dev.maxdens.models.families;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.Probability;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.support.Require;
import dev.maxdens.models.Families;
import org.apache.commons.rng.UniformRandomProvider;

/** A binomial count whose chance is Beta, with the given mean and sum of shapes. */
public record BetaBinomial(int trials, Probability mean, double concentration) implements Discrete {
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
    return Gammas.logMultichoose(log + mean.log(), k)
        + Gammas.logMultichoose(log + mean.logComplement(), trials - k)
        - Gammas.logMultichoose(log, trials);
  }

  @Override
  public Integer sample(UniformRandomProvider random) {
    Probability p = Families.beta(mean, concentration).sample(random);
    return new Binomial(trials, p.log(), p.logComplement()).sample(random);
  }

  @Override
  public int upper() {
    return trials;
  }
}
