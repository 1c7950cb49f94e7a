package dev.maxdens.exposures.extraction;

import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * The counts of a cohort, by tumour and channel, with their likelihood. Each count is negative
 * binomial, with a mean μ and a variance μ + dispersion · μ².
 */
final class Spectra {
  /** Keeps a logarithm finite in a channel that no signature reaches. */
  static final double LEAST_MEAN = 1e-100;

  final double[][] counts;
  final double[] totals;
  final int tumours;
  final int channels;

  /** The counts that occur, and how often each does. The gamma functions need no more. */
  private final double[] distinct;

  private final double[] frequencies;

  Spectra(double[][] counts) {
    this.counts = counts;
    tumours = counts.length;
    channels = counts[0].length;
    totals = Arrays.stream(counts).mapToDouble(Vectors::sum).toArray();
    Map<Double, Integer> tally = new TreeMap<>();
    Arrays.stream(counts)
        .flatMapToDouble(Arrays::stream)
        .forEach(y -> tally.merge(y, 1, Integer::sum));
    distinct = tally.keySet().stream().mapToDouble(y -> y).toArray();
    frequencies = tally.values().stream().mapToDouble(n -> n).toArray();
  }

  /** Sets {@code means} to a tumour's expected counts, given its exposures. */
  static void expect(double[][] signatures, double[] exposures, double[] means) {
    Arrays.fill(means, LEAST_MEAN);
    for (int k = 0; k < signatures.length; k++) {
      if (exposures[k] > 0) {
        Vectors.add(means, exposures[k], signatures[k]);
      }
    }
  }

  /** Returns the log likelihood at each of some {@code dispersions}, without the log factorials. */
  double[] logLikelihood(double[][] signatures, double[][] exposures, double... dispersions) {
    double[] sums = new double[dispersions.length];
    double[] means = new double[channels];
    double shared = 0;
    for (int j = 0; j < tumours; j++) {
      double[] y = counts[j];
      expect(signatures, exposures[j], means);
      for (int m = 0; m < channels; m++) {
        shared += y[m] == 0 ? 0 : y[m] * Math.log(means[m]);
      }
      for (int d = 0; d < sums.length; d++) {
        double shape = 1 / dispersions[d];
        for (int m = 0; m < channels; m++) {
          sums[d] -= (y[m] + shape) * Math.log(1 + dispersions[d] * means[m]);
        }
      }
    }
    for (int d = 0; d < sums.length; d++) {
      double shape = 1 / dispersions[d];
      double ofZero = Gammas.logGamma(shape);
      for (int v = 0; v < distinct.length; v++) {
        sums[d] +=
            frequencies[v]
                * (Gammas.logGamma(distinct[v] + shape) - ofZero - distinct[v] * Math.log(shape));
      }
      sums[d] += shared;
    }
    return sums;
  }
}
