package dev.maxdens.diagnostics;

import java.util.function.DoubleUnaryOperator;

/** Means and variances of arrays. */
final class Moments {
  private Moments() {}

  /** Sums about the first value, so that a constant array has exactly that mean. */
  static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value - values[0];
    }
    return values[0] + sum / values.length;
  }

  /** The variance with divisor n − 1. */
  static double variance(double[] values) {
    return laggedProduct(centred(values), 0) / (values.length - 1);
  }

  static double[] centred(double[] values) {
    double mean = mean(values);
    double[] centred = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      centred[i] = values[i] - mean;
    }
    return centred;
  }

  /** Σ xᵢ xᵢ₊ₗ, in four sums that the processor can run side by side. */
  static double laggedProduct(double[] x, int lag) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = lag;
    for (; i + 3 < x.length; i += 4) {
      a += x[i] * x[i - lag];
      b += x[i + 1] * x[i + 1 - lag];
      c += x[i + 2] * x[i + 2 - lag];
      d += x[i + 3] * x[i + 3 - lag];
    }
    for (; i < x.length; i++) {
      a += x[i] * x[i - lag];
    }
    return (a + b) + (c + d);
  }

  static double[] means(double[][] chains) {
    double[] means = new double[chains.length];
    for (int c = 0; c < chains.length; c++) {
      means[c] = mean(chains[c]);
    }
    return means;
  }

  static double[][] map(double[][] chains, DoubleUnaryOperator function) {
    double[][] mapped = new double[chains.length][chains[0].length];
    for (int c = 0; c < chains.length; c++) {
      for (int i = 0; i < chains[c].length; i++) {
        mapped[c][i] = function.applyAsDouble(chains[c][i]);
      }
    }
    return mapped;
  }
}
