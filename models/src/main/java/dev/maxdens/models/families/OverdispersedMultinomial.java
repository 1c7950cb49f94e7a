package dev.maxdens.models.families;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Require;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** Multinomial counts whose probabilities are Dirichlet, with the given mean and sum of shapes. */
public record OverdispersedMultinomial(int trials, Simplex mean, double concentration)
    implements Joint<int[]> {
  /** Checks the parameters. */
  public OverdispersedMultinomial {
    Binomial.requireTrials(trials);
    Require.positive("a concentration", concentration);
  }

  @Override
  public double logDensity(int[] counts) {
    if (!Multinomial.divides(counts, trials, mean.size())) {
      return Double.NEGATIVE_INFINITY;
    }
    double log = Math.log(concentration);
    double sum = -Gammas.logMultichoose(log, trials);
    for (int k = 0; k < counts.length; k++) {
      sum += Gammas.logMultichoose(log + mean.log(k), counts[k]);
    }
    return sum;
  }

  @Override
  public int numbers() {
    return mean.size();
  }

  @Override
  public Discrete conditional(int k, IntToDoubleFunction earlier) {
    int left = Multinomial.left(trials, k, earlier);
    double logLater = Categorical.of(mean).logAfter(k);
    return k == mean.size() - 1
        ? Multinomial.all(left)
        : new BetaBinomial(
            left,
            Probability.ofLogit(mean.log(k) - logLater),
            Shapes.held(
                "a concentration", concentration * Math.exp(Logs.sum(logLater, mean.log(k)))));
  }

  @Override
  public int[] sample(UniformRandomProvider random) {
    Simplex p = Shapes.dirichlet(mean, concentration).sample(random);
    return new Multinomial(trials, Categorical.of(p)).sample(random);
  }

  @Override
  public String toString() {
    return "a Dirichlet-multinomial of " + trials + " trials in " + mean.size() + " categories";
  }
}
