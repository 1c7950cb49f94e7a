package dev.maxdens.proposals.solvers;

import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.support.Vectors;

/**
 * The inverse of diag ψ′(aᵢ) − ψ′(Σ a) 11ᵀ, the Hessian of minus a Dirichlet's log density in its
 * shapes. That is a diagonal matrix plus one of rank one, so Sherman and Morrison's formula applies
 * it in O(K).
 */
final class InverseHessian {
  private final double[] diagonal;
  private final double denominator;

  InverseHessian(double[] shapes) {
    diagonal = new double[shapes.length];
    double sum = 0;
    double deficits = 0;
    for (int i = 0; i < shapes.length; i++) {
      diagonal[i] = 1 / Gammas.trigamma(shapes[i]);
      sum += shapes[i];
      deficits += deficit(shapes[i], diagonal[i]);
    }
    denominator = deficits - deficit(sum, 1 / Gammas.trigamma(sum));
  }

  /** a − 1/ψ′(a), which tends to 1/2 and would be lost to rounding for large a. */
  private static double deficit(double shape, double inverseTrigamma) {
    return shape > 1e6 ? 0.5 : shape - inverseTrigamma;
  }

  double[] times(double[] vector) {
    double shared = Vectors.dot(diagonal, vector) / denominator;
    double[] product = new double[vector.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = diagonal[i] * (vector[i] + shared);
    }
    return product;
  }
}
