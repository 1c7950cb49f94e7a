package dev.maxdens.diagnostics;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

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

  /** Σ xᵢ xᵢ₊ₗ, in two sums that the processor can run side by side. */
  static double laggedProduct(double[] x, int lag) {
    double even = 0;
    double odd = 0;
    int i = lag;
    for (; i + 1 < x.length; i += 2) {
      even += x[i] * x[i - lag];
      odd += x[i + 1] * x[i + 1 - lag];
    }
    return even + odd + (i < x.length ? x[i] * x[i - lag] : 0);
  }

  static double[] each(double[][] chains, ToDoubleFunction<double[]> statistic) {
    double[] values = new double[chains.length];
    for (int c = 0; c < chains.length; c++) {
      values[c] = statistic.applyAsDouble(chains[c]);
    }
    return values;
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
