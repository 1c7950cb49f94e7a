package dev.maxdens.exposures.extraction;

import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * The posterior of the signatures and exposures, given which tumours have which signatures at a
 * mode.
 *
 * <p>A signature is a vector of Gamma variables divided by their sum, which gives it its Dirichlet
 * prior. Each of those, and each exposure, is its standard error times the softplus of an
 * unconstrained parameter. So it is on a log scale near 0, and on a linear scale above its noise,
 * where the ridges along which signatures trade mutations are straight.
 */
final class Posterior {
  /** An exposure that is not 0 is log-normal about e⁻² of its tumour's mutations. */
  private static final double LOG_SHARE = -2;

  /** So 95% of them lie between 0.3% of the mutations and all. */
  private static final double LOG_SHARE_SD = 2;

  /** A chain starts no further than this into the log scale, where the mode says little. */
  private static final double LOWEST_START = -3;

  final int dimensions;
  private final Factorisation mode;
  private final Spectra data;
  private final int size;

  /** The parameters are those of each channel's signatures, and then of each tumour's exposures. */
  private final int[][] members;

  private final double[] errors;

  /** The Cholesky factor of the correlations within each channel and each tumour, in that order. */
  private final List<DMatrixRMaj> factors = new ArrayList<>();

  /** The parameters' values, with the derivative of each by its unconstrained parameter. */
  @SuppressWarnings("ArrayRecordComponent") // It only hands them on.
  record Values(
      double[] all, double[] slopes, double[][] signatures, double[] sums, double[][] exposures) {}

  Posterior(Factorisation mode) {
    this.mode = mode;
    data = mode.data;
    size = mode.size();
    members = new int[data.tumours][];
    Arrays.setAll(
        members, j -> IntStream.range(0, size).filter(k -> mode.exposures[j][k] > 0).toArray());
    dimensions = size * data.channels + Arrays.stream(members).mapToInt(own -> own.length).sum();
    errors = new double[dimensions];
    int offset = 0;
    for (DMatrixRMaj information : information()) {
      DMatrixRMaj block = information.createLike();
      CommonOps_DDRM.invertSPD(information, block);
      double[] own = new double[block.numRows];
      Arrays.setAll(own, a -> Math.sqrt(block.get(a, a)));
      CommonOps_DDRM.divideRows(own, block);
      CommonOps_DDRM.divideCols(block, own);
      CholeskyDecomposition_F64<DMatrixRMaj> cholesky =
          DecompositionFactory_DDRM.chol(own.length, true);
      cholesky.decompose(block);
      factors.add(cholesky.getT(null));
      System.arraycopy(own, 0, errors, offset, own.length);
      offset += own.length;
    }
  }

  /**
   * Returns the Fisher information at the mode, with the priors', within each channel and tumour.
   */
  private List<DMatrixRMaj> information() {
    List<DMatrixRMaj> blocks = new ArrayList<>();
    for (int m = 0; m < data.channels; m++) {
      int channel = m;
      blocks.add(
          CommonOps_DDRM.diag(
              mode.priors.stream()
                  .mapToDouble(
                      prior ->
                          Math.pow(prior.concentration, 2) / Math.max(1, prior.shapes[channel]))
                  .toArray()));
    }
    double mutations = Vectors.sum(data.totals);
    double[] means = new double[data.channels];
    for (int j = 0; j < data.tumours; j++) {
      int[] own = members[j];
      double[] exposures = mode.exposures[j];
      DMatrixRMaj ofTumour =
          CommonOps_DDRM.diag(
              Arrays.stream(own)
                  .mapToDouble(k -> Math.pow(LOG_SHARE_SD * (1 + exposures[k]), -2))
                  .toArray());
      Spectra.expect(mode.signatures, exposures, means);
      for (int m = 0; m < data.channels; m++) {
        // Even an empty channel is uncertain by about one mutation in the whole cohort.
        double precision =
            1 / (data.totals[j] / mutations + means[m] * (1 + mode.dispersion * means[m]));
        for (int a = 0; a < own.length; a++) {
          for (int b = 0; b < own.length; b++) {
            blocks.get(m).add(own[a], own[b], precision * exposures[own[a]] * exposures[own[b]]);
            ofTumour.add(a, b, precision * mode.signatures[own[a]][m] * mode.signatures[own[b]][m]);
          }
        }
      }
      blocks.add(ofTumour);
    }
    return blocks;
  }

  /** Returns the unconstrained parameters at the mode. */
  double[] atMode() {
    double[] point = new double[dimensions];
    int n = 0;
    for (int m = 0; m < data.channels; m++) {
      for (int k = 0; k < size; k++) {
        point[n++] = mode.signatures[k][m];
      }
    }
    for (int j = 0; j < data.tumours; j++) {
      for (int k : members[j]) {
        point[n++] = mode.exposures[j][k];
      }
    }
    Arrays.setAll(
        point,
        i ->
            Math.max(
                LOWEST_START, point[i] / errors[i] + Math.log(-Math.expm1(-point[i] / errors[i]))));
    return point;
  }

  /**
   * Adds {@code step} times the correlations' factor, or its transpose, times {@code x} to {@code
   * sum}.
   */
  void addCorrelated(double[] sum, double step, double[] x, boolean transposed) {
    int offset = 0;
    for (DMatrixRMaj factor : factors) {
      for (int a = 0; a < factor.numRows; a++) {
        for (int b = 0; b <= a; b++) {
          sum[offset + (transposed ? b : a)] +=
              step * factor.unsafe_get(a, b) * x[offset + (transposed ? a : b)];
        }
      }
      offset += factor.numRows;
    }
  }

  Values values(double[] point) {
    double[] all = new double[dimensions];
    double[] slopes = new double[dimensions];
    for (int n = 0; n < dimensions; n++) {
      double tail = Math.exp(-Math.abs(point[n]));
      all[n] = errors[n] * (Math.max(0, point[n]) + Logs.log1p(tail));
      slopes[n] = errors[n] * (point[n] < 0 ? tail : 1) / (1 + tail);
    }
    double[][] signatures = new double[size][data.channels];
    double[] sums = new double[size];
    for (int k = 0; k < size; k++) {
      for (int m = 0; m < data.channels; m++) {
        signatures[k][m] = all[m * size + k];
      }
      sums[k] = Vectors.sum(signatures[k]);
      signatures[k] = Vectors.times(1 / sums[k], signatures[k]);
    }
    double[][] exposures = new double[data.tumours][size];
    for (int j = 0, n = size * data.channels; j < data.tumours; j++) {
      for (int k : members[j]) {
        exposures[j][k] = all[n++];
      }
    }
    return new Values(all, slopes, signatures, sums, exposures);
  }

  /** Returns the log density of the unconstrained parameters, up to a constant. */
  double logDensity(double[] point, double dispersion) {
    Values at = values(point);
    double sum = data.logLikelihood(at.signatures, at.exposures, dispersion)[0];
    int n = 0;
    for (int m = 0; m < data.channels; m++) {
      for (SignaturePrior prior : mode.priors) {
        sum += prior.shapes[m] * Math.log(at.all[n]) - prior.concentration * at.all[n];
        n++;
      }
    }
    for (int j = 0; j < data.tumours; j++) {
      for (int left = members[j].length; left > 0; left--) {
        sum -= Math.pow(standardised(at.all[n++], j), 2) / 2;
      }
    }
    // Those are the densities of the logs, whose Jacobian this is.
    for (n = 0; n < dimensions; n++) {
      sum += Math.log(at.slopes[n] / at.all[n]);
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  private double standardised(double exposure, int tumour) {
    return (Math.log(exposure / data.totals[tumour]) - LOG_SHARE) / LOG_SHARE_SD;
  }

  /** Returns the gradient of {@link #logDensity}. */
  double[] gradient(double[] point, double dispersion) {
    Values at = values(point);
    double[] gradient = new double[dimensions];
    double[][] bySignature = new double[size][data.channels];
    double[] byMean = new double[data.channels];
    for (int j = 0, n = size * data.channels; j < data.tumours; j++) {
      double[] counts = data.counts[j];
      Spectra.expect(at.signatures, at.exposures[j], byMean);
      for (int m = 0; m < byMean.length; m++) {
        byMean[m] = (counts[m] - byMean[m]) / (byMean[m] * (1 + dispersion * byMean[m]));
      }
      for (int k : members[j]) {
        Vectors.add(bySignature[k], at.all[n], byMean);
        gradient[n] =
            Vectors.dot(at.signatures[k], byMean)
                - standardised(at.all[n], j) / LOG_SHARE_SD / at.all[n];
        n++;
      }
    }
    for (int k = 0; k < size; k++) {
      SignaturePrior prior = mode.priors.get(k);
      double bySum = Vectors.dot(at.signatures[k], bySignature[k]);
      for (int m = 0, n = k; m < data.channels; m++, n += size) {
        gradient[n] =
            (bySignature[k][m] - bySum) / at.sums[k]
                + prior.shapes[m] / at.all[n]
                - prior.concentration;
      }
    }
    for (int n = 0; n < dimensions; n++) {
      gradient[n] = (gradient[n] - 1 / at.all[n]) * at.slopes[n] + 1 - at.slopes[n] / errors[n];
    }
    return gradient;
  }
}
