package dev.maxdens.diagnostics;

import java.util.Arrays;

/**
 * The shape k of a generalised Pareto distribution, by the method of Zhang and Stephens (2009), as
 * in the R package loo without its prior on k. A tail has finite moments of the orders below 1 / k.
 */
final class Pareto {
  private static final int LEAST_GRID = 30;

  private Pareto() {}

  /** Fits {@code excesses} over a threshold, which are positive and ascending. */
  static double shape(double[] excesses) {
    int count = excesses.length;
    double quartile = excesses[(count + 2) / 4 - 1];
    // The estimate of θ = −k / σ is its posterior mean over a grid of the prior's quantiles.
    double[] thetas = new double[LEAST_GRID + (int) Math.sqrt(count)];
    double[] logLikelihoods = new double[thetas.length];
    for (int j = 0; j < thetas.length; j++) {
      thetas[j] =
          1 / excesses[count - 1] + (1 - Math.sqrt(thetas.length / (j + 0.5))) / (3 * quartile);
      double k = shapeGiven(thetas[j], excesses);
      // At θ = 0, which tied draws can hit exactly, the fit is an exponential.
      double scale = k == 0 ? Moments.mean(excesses) : -k / thetas[j];
      logLikelihoods[j] = -count * (Math.log(scale) + k + 1);
    }
    double most = Arrays.stream(logLikelihoods).max().orElseThrow();
    double weights = 0;
    double sum = 0;
    for (int j = 0; j < thetas.length; j++) {
      double weight = Math.exp(logLikelihoods[j] - most);
      weights += weight;
      sum += weight * thetas[j];
    }
    return shapeGiven(sum / weights, excesses);
  }

  /** The standard error of a fit to {@code count} independent excesses of shape {@code k}. */
  static double error(double k, double count) {
    return (1 + k) / Math.sqrt(count);
  }

  private static double shapeGiven(double theta, double[] excesses) {
    double sum = 0;
    for (double excess : excesses) {
      sum += Math.log1p(-theta * excess);
    }
    return sum / excesses.length;
  }
}
