package dev.maxdens.proposals;

/**
 * A smooth condition h(a) = 0 on the shapes of a Dirichlet. It is met to about 1e-10, so make h a
 * relative error, such as log(actual / wanted).
 */
@FunctionalInterface
public interface Constraint {
  /**
   * Returns h at {@code shapes}, which it must not change, and puts each ∂h/∂aᵢ in {@code
   * gradient}.
   */
  double evaluate(double[] shapes, double[] gradient);
}
