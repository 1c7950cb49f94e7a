package dev.maxdens.models.families;

import dev.maxdens.core.support.Require;
import java.util.function.IntToDoubleFunction;

/** The multivariate normal. Its parameters are checked at its first use, as its matrix is. */
public final class MultiNormal extends RealVector {
  private final double[] mean;

  /** Copies the mean. */
  public MultiNormal(double[] mean, PositiveDefinite covariance) {
    super(covariance);
    this.mean = mean.clone();
  }

  int size() {
    return mean.length;
  }

  @Override
  public int numbers() {
    matrix.whitening();
    if (matrix.size() != size()) {
      throw matrix.fault("has " + matrix.size() + " rows, but the mean has " + size() + " numbers");
    }
    for (double number : mean) {
      Require.finite("the mean of a vector", number);
    }
    return size();
  }

  /** Takes it that {@link #numbers} has made its checks. */
  @Override
  public Normal conditional(int k, IntToDoubleFunction earlier) {
    double[] w = matrix.whitening();
    int row = k * mean.length;
    double sum = 0;
    for (int j = 0; j < k; j++) {
      sum += w[row + j] == 0 ? 0 : w[row + j] * (earlier.applyAsDouble(j) - mean[j]);
    }
    return new Normal(mean[k] - sum / w[row + k], 1 / w[row + k]);
  }

  @Override
  public MultiNormal reordered(int[] order) {
    double[] moved = new double[order.length];
    for (int k = 0; k < moved.length; k++) {
      moved[k] = mean[order[k]];
    }
    return new MultiNormal(moved, matrix.reordered(order));
  }

  @Override
  public String toString() {
    return "a multivariate normal of " + mean.length + " numbers";
  }
}
