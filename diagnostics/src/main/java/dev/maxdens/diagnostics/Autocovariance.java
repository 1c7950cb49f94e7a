package dev.maxdens.diagnostics;

import java.util.Arrays;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.jspecify.annotations.Nullable;

/**
 * The autocovariance of equally long chains, averaged over them, with divisor n. Most chains need
 * only their first lags, which are summed directly; an FFT gives all the rest at once.
 */
final class Autocovariance {
  /** About where the direct sums have cost as much as the FFT will. */
  private static final int DIRECT_LAGS = 256;

  private final double[][] centred;
  private double @Nullable [] all;

  Autocovariance(double[][] chains) {
    centred = new double[chains.length][];
    for (int c = 0; c < chains.length; c++) {
      centred[c] = Moments.centred(chains[c]);
    }
  }

  double at(int lag) {
    if (lag >= DIRECT_LAGS) {
      if (all == null) {
        all = byFft(centred[0].length - 1);
      }
      return all[lag];
    }
    double sum = 0;
    for (double[] chain : centred) {
      sum += Moments.laggedProduct(chain, lag);
    }
    return sum / centred.length / centred[0].length;
  }

  /** Returns lags 0 to {@code maxLag}. The chains are padded so that those do not wrap around. */
  double[] byFft(int maxLag) {
    int length = centred[0].length;
    int padded = Integer.highestOneBit(length + maxLag) << 1;
    double[] power = new double[padded];
    // Two chains share a transform: the real part of the result is the sum of their own.
    for (int c = 0; c < centred.length; c += 2) {
      double[][] parts = {
        Arrays.copyOf(centred[c], padded),
        c + 1 < centred.length ? Arrays.copyOf(centred[c + 1], padded) : new double[padded]
      };
      FastFourierTransformer.transformInPlace(
          parts, DftNormalization.STANDARD, TransformType.FORWARD);
      for (int k = 0; k < padded; k++) {
        power[k] +=
            (parts[0][k] * parts[0][k] + parts[1][k] * parts[1][k]) / centred.length / length;
      }
    }
    FastFourierTransformer.transformInPlace(
        new double[][] {power, new double[padded]},
        DftNormalization.STANDARD,
        TransformType.INVERSE);
    return Arrays.copyOf(power, maxLag + 1);
  }
}
