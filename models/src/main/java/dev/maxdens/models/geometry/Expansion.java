package dev.maxdens.models.geometry;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;

/**
 * The slope of some terms' sum in the leading coordinates of a {@link Sparsity}, and its curvature,
 * which is minus the second derivative.
 */
public final class Expansion {
  /** By coordinate. */
  public final double[] gradient;

  /** By entry of the sparsity. */
  final double[] hessian;

  /** By sum of the sparsity: the curvature in it. */
  final double[] ofSums;

  private final Sparsity sparsity;

  /** Starts at zero, for the first {@code size} coordinates. */
  public Expansion(Sparsity sparsity, int size) {
    this.sparsity = sparsity;
    gradient = new double[size];
    hessian = new double[sparsity.columns[size]];
    ofSums = new double[sparsity.sums.size()];
  }

  /** Adds a multiple of an expansion in at least as many coordinates, and returns this one. */
  Expansion add(double factor, Expansion other) {
    Vectors.add(gradient, factor, other.gradient);
    Vectors.add(hessian, factor, other.hessian);
    Vectors.add(ofSums, factor, other.ofSums);
    return this;
  }

  /**
   * Makes the curvature in coordinate j positive, and returns it. Where there is next to none, it
   * becomes one under which Newton's step is some thousand of the {@code step} that measured it.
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

  /** Returns the largest of its numbers in size, for coordinates measured in {@code units}. */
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
