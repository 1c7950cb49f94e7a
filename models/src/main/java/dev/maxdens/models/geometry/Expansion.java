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
  public final double[] slope;

  /** By entry of the sparsity. */
  final double[] curvature;

  /** By sum of the sparsity: the curvature in it. */
  final double[] ofSums;

  private final Sparsity sparsity;

  /** Starts at zero, for the first {@code size} coordinates. */
  public Expansion(Sparsity sparsity, int size) {
    this.sparsity = sparsity;
    slope = new double[size];
    curvature = new double[sparsity.columns[size]];
    ofSums = new double[sparsity.sums.size()];
  }

  /** Adds a multiple of an expansion in at least as many coordinates, and returns this one. */
  Expansion add(double factor, Expansion other) {
    Vectors.add(slope, factor, other.slope);
    Vectors.add(curvature, factor, other.curvature);
    Vectors.add(ofSums, factor, other.ofSums);
    return this;
  }

  /**
   * Makes the curvature in coordinate j positive, and returns it. Where there is next to none, it
   * becomes one under which Newton's step is some thousand of the {@code step} that measured it.
   */
  public double makePositive(int j, double step) {
    int entry = sparsity.diagonalEntry(j);
    curvature[entry] =
        Math.max(
            Math.abs(curvature[entry]),
            (1e-7 + 1e-4 * Math.abs(slope[j]) * step)
                / step
                / step
                * (curvature[entry] > 0 ? 1e-4 : 1));
    return curvature[entry];
  }

  /** Returns the largest of its numbers in size, for coordinates measured in {@code units}. */
  double largest(double[] units) {
    double largest = 0;
    for (int j = 0; j < slope.length; j++) {
      largest = Math.max(largest, Math.abs(slope[j]) * units[j]);
      for (int entry = sparsity.columns[j]; entry < sparsity.columns[j + 1]; entry++) {
        largest =
            Math.max(largest, Math.abs(curvature[entry]) * units[j] * units[sparsity.rows[entry]]);
      }
    }
    return largest;
  }

  void exchange(Archive archive) {
    archive.exchange(slope);
    archive.exchange(curvature);
    Arrays.setAll(ofSums, s -> archive.exchange(ofSums[s]));
  }
}
