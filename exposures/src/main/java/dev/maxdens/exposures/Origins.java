package dev.maxdens.exposures;

import dev.maxdens.core.Draws;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Table;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The probability that a mutation in each channel came from each signature. */
final class Origins {
  private Origins() {}

  /**
   * Returns a row for each channel, with the posterior mean of xₖ Sₖ / Σ xⱼ Sⱼ there; NaN where no
   * signature can produce it. The x are the model's weights, by which {@link Allocation} finds the
   * shares.
   */
  static Table of(Catalogue signatures, Draws weights) {
    List<double[]> draws =
        IntStream.range(0, weights.variables().size())
            .mapToObj(k -> SampleFit.pooled(weights, k))
            .toList();
    List<double[]> spectra = signatures.names().stream().map(signatures::values).toList();
    int channels = signatures.channels().size();
    int count = draws.get(0).length;
    double[][] sums = new double[spectra.size()][channels];
    for (int n = 0; n < count; n++) {
      double[] inverseRates = new double[channels];
      for (int k = 0; k < sums.length; k++) {
        Vectors.add(inverseRates, floored(draws.get(k)[n]), spectra.get(k));
      }
      for (int m = 0; m < channels; m++) {
        inverseRates[m] = 1 / inverseRates[m];
      }
      for (int k = 0; k < sums.length; k++) {
        Vectors.add(sums[k], floored(draws.get(k)[n]) / count, inverseRates);
      }
    }
    Table table =
        new Table(Stream.concat(Stream.of("channel"), signatures.names().stream()).toList());
    for (int channel = 0; channel < channels; channel++) {
      int m = channel;
      table.add(
          signatures.channels().get(m),
          IntStream.range(0, sums.length)
              .mapToObj(k -> Math.min(1, sums[k][m] * spectra.get(k)[m]))
              .toList());
    }
    return table;
  }

  private static double floored(double weight) {
    return Math.max(weight, Allocation.LEAST_WEIGHT);
  }
}
