package dev.maxdens.models.geometry;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;

/**
 * A second-order Taylor expansion of a sum of log-density terms: its gradient and its negative
 * Hessian with respect to the leading unconstrained parameters of a {@link Sparsity}.
 */
public final class Expansion {
  /** The gradient, indexed by coordinate. */
  public final double[] gradient;

  /** The negative Hessian, indexed by entry of the sparsity pattern. */
  final double[] hessian;

  /** For each {@link SumTerm}, minus its second derivative with respect to its weighted sum. */
  final double[] ofSums;

  private final Sparsity sparsity;

  /** Creates a zero expansion in the first {@code size} coordinates. */
  public Expansion(Sparsity sparsity, int size) {
    this.sparsity = sparsity;
    gradient = new double[size];
    hessian = new double[sparsity.columns[size]];
    ofSums = new double[sparsity.sums.size()];
  }

  /**
   * Adds a multiple of another expansion, which must have at least as many coordinates, and returns
   * this one.
   */
  Expansion add(double factor, Expansion other) {
    Vectors.add(gradient, factor, other.gradient);
    Vectors.add(hessian, factor, other.hessian);
    Vectors.add(ofSums, factor, other.ofSums);
    return this;
  }

  /** Returns this expansion about a centre that has been moved by {@code step}. */
  Expansion movedBy(double[] step) {
    Expansion moved = new Expansion(sparsity, gradient.length).add(1, this);
    for (int j = 0; j < gradient.length; j++) {
      for (int entry = sparsity.columns[j]; entry < sparsity.columns[j + 1]; entry++) {
        int i = sparsity.rows[entry];
        moved.gradient[i] -= hessian[entry] * step[j];
        moved.gradient[j] -= i == j ? 0 : hessian[entry] * step[i];
      }
    }
    return moved;
  }

  /** Makes this the expansion of terms that read each coordinate times its factor. */
  void scale(double[] factors) {
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] *= factors[j];
      for (int entry = sparsity.columns[j]; entry < sparsity.columns[j + 1]; entry++) {
        hessian[entry] *= factors[j] * factors[sparsity.rows[entry]];
      }
    }
  }

  /**
   * Makes diagonal entry j of the negative Hessian positive, and returns it. An entry near zero is
   * raised to a floor, which limits the Newton step to 10⁴ times the finite-difference {@code
   * step}, or to 10⁸ times if the entry was already positive.
   */
  public double makePositive(int j, double step) {
    int entry = sparsity.diagonalEntry(j);
    hessian[entry] =
        Math.max(
            Math.abs(hessian[entry]),
            (1e-7 + 1e-4 * Math.abs(gradient[j]) * step)
                / step
                / step
                * (hessian[entry] > 0 ? 1e-4 : 1));
    return hessian[entry];
  }

  /**
   * Returns the largest absolute entry of the gradient and the sparse Hessian, when the coordinates
   * are measured in {@code units}.
   */
  double largest(double[] units) {
    double largest = 0;
    for (int j = 0; j < gradient.length; j++) {
      largest = Math.max(largest, Math.abs(gradient[j]) * units[j]);
      for (int entry = sparsity.columns[j]; entry < sparsity.columns[j + 1]; entry++) {
        largest =
            Math.max(largest, Math.abs(hessian[entry]) * units[j] * units[sparsity.rows[entry]]);
      }
    }
    return largest;
  }

  void exchange(Archive archive) {
    archive.exchange(gradient);
    archive.exchange(hessian);
    Arrays.setAll(ofSums, s -> archive.exchange(ofSums[s]));
  }
}
