package dev.maxdens.proposals.vector;

import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Removes sampling noise from a high-dimensional covariance matrix by clipping its eigenvalues. The
 * eigenvalues of a sample correlation matrix are spread over a known interval even if the true
 * correlations are all zero (Marchenko and Pastur, 1967). Those within the interval are replaced by
 * their mean. The eigenvalue of a thin ridge lies below the interval, and is kept.
 */
final class Spectrum {
  /**
   * The smallest dimension that is denoised. Below it, the noise does little harm to a proposal.
   */
  static final int LEAST_SIZE = 10;

  /**
   * The cap on the ratio of the dimension to the effective sample size. It is needed because the
   * interval's lower end falls to 0 as that ratio approaches 1.
   */
  private static final double MOST_NOISE = 0.5;

  private Spectrum() {}

  /**
   * Denoises {@code covariance} in place. It must be the sample covariance of {@code points}, which
   * are successive draws of a chain.
   */
  static void clean(double[][] covariance, double[][] points) {
    int size = covariance.length;
    double[] sds = new double[size];
    double time = 0;
    for (int i = 0; i < size; i++) {
      sds[i] = Math.sqrt(covariance[i][i]);
      double jumps = 0;
      for (int n = 1; n < points.length; n++) {
        jumps += Math.pow(points[n][i] - points[n - 1][i], 2) / (points.length - 1);
      }
      // The autocorrelation time of a product of two coordinates.
      double squared = Math.pow(Math.max(0, 1 - jumps / (2 * covariance[i][i])), 2);
      time += (1 + squared) / (1 - squared) / size;
    }
    DMatrixRMaj correlations = new DMatrixRMaj(size, size);
    for (int k = 0; k < size * size; k++) {
      correlations.data[k] = covariance[k / size][k % size] / sds[k / size] / sds[k % size];
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!Double.isFinite(time + Vectors.sum(correlations.data)) || !eigen.decompose(correlations)) {
      return;
    }
    double[] values =
        IntStream.range(0, size).mapToDouble(k -> eigen.getEigenvalue(k).real).toArray();
    double noise = Math.sqrt(Math.min(size * time / points.length, MOST_NOISE));
    double middle = Arrays.stream(values).sorted().toArray()[size / 2] / (1 - noise * noise / 3);
    IntPredicate inBand = k -> Math.abs(Math.sqrt(values[k] / middle) - 1) < noise;
    double mean =
        IntStream.range(0, size).filter(inBand).mapToDouble(k -> values[k]).average().orElse(0);
    for (int k : IntStream.range(0, size).filter(inBand).toArray()) {
      double[] direction = eigen.getEigenVector(k).data.clone();
      Arrays.setAll(direction, i -> direction[i] * sds[i]);
      for (int i = 0; i < size; i++) {
        Vectors.add(covariance[i], (mean - values[k]) * direction[i], direction);
      }
    }
  }
}
