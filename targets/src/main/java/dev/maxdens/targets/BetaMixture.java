package dev.maxdens.targets;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Target;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A finite mixture of Betas: a normalised target with an exact distribution function. */
public final class BetaMixture implements Target<Probability> {
  /** The paper's target A, uniform: Beta(1, 1). */
  public static final BetaMixture A = of(List.of(Beta.of(1, 1)), 1);

  /** The paper's target B, with its mode at zero: Beta(1, 1000). */
  public static final BetaMixture B = of(List.of(Beta.of(1, 1000)), 1);

  /** The paper's target C, with two modes: 0.75 Beta(2, 5) + 0.25 Beta(10, 2). */
  public static final BetaMixture C = of(List.of(Beta.of(2, 5), Beta.of(10, 2)), 0.75, 0.25);

  /** The paper's target D, with modes at zero and one: Beta(1/2, 1/2). */
  public static final BetaMixture D = of(List.of(Beta.of(0.5, 0.5)), 1);

  private final Beta[] components;
  private final double[] weights;
  private final double[] logWeights;

  private BetaMixture(Beta[] components, double[] weights) {
    this.components = components;
    this.weights = weights;
    this.logWeights = Arrays.stream(weights).map(Math::log).toArray();
  }

  /** Returns the mixture of {@code components} in proportion to the positive {@code weights}. */
  public static BetaMixture of(List<Beta> components, double... weights) {
    return new BetaMixture(
        components.toArray(Beta[]::new), Require.shares("components", components.size(), weights));
  }

  @Override
  public double logDensity(Probability x) {
    double sum = logWeights[0] + components[0].logDensity(x);
    for (int k = 1; k < components.length; k++) {
      sum = Logs.sum(sum, logWeights[k] + components[k].logDensity(x));
    }
    return sum;
  }

  /** Returns P(X ≤ x). */
  public double cdf(Probability x) {
    double sum = 0;
    for (int k = 0; k < components.length; k++) {
      sum += weights[k] * components[k].cdf(x);
    }
    return sum;
  }

  @Override
  public String toString() {
    return IntStream.range(0, components.length)
        .mapToObj(
            k -> (components.length == 1 ? "" : Text.number(weights[k]) + " ") + components[k])
        .collect(Collectors.joining(" + "));
  }
}
