package dev.maxdens.proposals.probability;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.math.Variates;
import dev.maxdens.proposals.solvers.BetaSolver;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** A mixture of a few Betas, to propose from wherever a chain stands. */
public final class FittedMixture {
  private final double[] weights;
  private final Beta[] components;

  FittedMixture(double[] weights, Beta[] components) {
    this.weights = weights;
    this.components = components;
  }

  /** Returns the mixture of one. */
  public static FittedMixture of(Beta beta) {
    return new FittedMixture(new double[] {1}, new Beta[] {beta});
  }

  /**
   * Returns Beta(a, b) for a ≤ b, given log b, but with a later fall. Under a tiny a the logit's
   * density is level for a long way, until b ends it. Warm-up may never have seen that end, and to
   * put it too far out wastes only a few proposals in a hundred.
   */
  public static Beta generous(double a, double logB) {
    double later = Math.max(Math.min(logB, 0), logB - (a < 0.25 ? 0.05 / a : 0));
    return BetaSolver.beta(a, Math.exp(Math.min(later, 690)));
  }

  Probability sample(UniformRandomProvider random) {
    return components[weights.length == 1 ? 0 : Variates.index(weights, random)].sample(random);
  }

  /** Returns the density of the logit, which unlike that of x itself cannot overflow. */
  double logitDensity(Probability x) {
    double sum = 0;
    for (int k = 0; k < components.length; k++) {
      sum += logitDensity(k, x);
    }
    return sum;
  }

  /** Returns component k's part of that. */
  double logitDensity(int k, Probability x) {
    return weights[k] * Math.exp(components[k].logDensity(x) + x.log() + x.logComplement());
  }

  FittedMixture exchange(Archive archive) {
    double[] saved = archive.exchange(Arrays.copyOf(weights, archive.exchange(weights.length)));
    Beta[] betas = new Beta[saved.length];
    for (int k = 0; k < betas.length; k++) {
      Beta beta = components[Math.min(k, components.length - 1)];
      betas[k] = Beta.of(archive.exchange(beta.a()), archive.exchange(beta.b()));
    }
    return new FittedMixture(saved, betas);
  }
}
