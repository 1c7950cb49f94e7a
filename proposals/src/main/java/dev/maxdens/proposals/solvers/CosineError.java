package dev.maxdens.proposals.solvers;

import dev.maxdens.proposals.Constraint;

/** log(error / wanted), where error = s₁ (s₁ − s₃/s₂) / (2 (1 + s₁) s₂) and sₖ = Σ aᵢᵏ. */
public record CosineError(double wanted) implements Constraint {
  @Override
  public double evaluate(double[] shapes, double[] gradient) {
    int largest = 0;
    for (int i = 1; i < shapes.length; i++) {
      largest = shapes[i] > shapes[largest] ? i : largest;
    }
    // Sums without the largest shape m, so that s₁s₂ − s₃ does not cancel near a vertex.
    double m = shapes[largest];
    double r1 = 0;
    double r2 = 0;
    double r3 = 0;
    for (int i = 0; i < shapes.length; i++) {
      double a = i == largest ? 0 : shapes[i];
      r1 += a;
      r2 += a * a;
      r3 += a * a * a;
    }
    double s1 = m + r1;
    double s2 = m * m + r2;
    double spread = m * (r2 + m * r1) + (r1 * r2 - r3);
    double common = 1 / (s1 * (1 + s1));
    for (int i = 0; i < shapes.length; i++) {
      double a = shapes[i];
      double slope = i == largest ? r2 + 2 * m * r1 : s2 + a * (2 * s1 - 3 * a);
      gradient[i] = common + slope / spread - 4 * a / s2;
    }
    return Math.log(s1 * spread / (2 * (1 + s1) * s2 * s2 * wanted));
  }
}
