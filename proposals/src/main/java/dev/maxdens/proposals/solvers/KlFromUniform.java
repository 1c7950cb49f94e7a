package dev.maxdens.proposals.solvers;

import dev.maxdens.core.math.Gammas;
import dev.maxdens.proposals.Constraint;
import java.util.Arrays;

/** KL(Dirichlet(a) ‖ Dirichlet(1, …, 1)) less the divergence wanted, over 1 + that divergence. */
public record KlFromUniform(double wanted) implements Constraint {

  @Override
  public double evaluate(double[] shapes, double[] gradient) {
    int size = shapes.length;
    double sum = Arrays.stream(shapes).sum();
    double common = (sum - size) * Gammas.trigamma(sum);
    double divergence = (size - 1) * Gammas.digamma(sum) - part(sum) - Gammas.logGamma(size);
    for (int i = 0; i < size; i++) {
      divergence += part(shapes[i]);
      gradient[i] = ((shapes[i] - 1) * Gammas.trigamma(shapes[i]) - common) / (1 + wanted);
    }
    return (divergence - wanted) / (1 + wanted);
  }

  /** (a − 1) ψ(a) − log Γ(a) − a, as a series where its terms would cancel. */
  private static double part(double a) {
    if (a < 1000) {
      return (a - 1) * Gammas.digamma(a) - Gammas.logGamma(a) - a;
    }
    return -0.5 * Math.log(a)
        - 0.5
        - Gammas.HALF_LOG_TWO_PI
        + (1. / 3 + (1. / 12 + 1 / (90 * a)) / a) / a;
  }
}
