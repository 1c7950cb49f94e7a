package dev.maxdens.diagnostics.internal;

import dev.maxdens.core.support.Vectors;
import java.util.Arrays;

/**
 * A generalised Pareto distribution of shape k, fitted by the method of Zhang and Stephens (2009).
 * A tail has finite moments of the orders below 1 / k. Not API.
 */
public record Pareto(double shape, double scale) {
  private static final int LEAST_GRID = 30;

  /** Fits {@code excesses} over a threshold, which are positive and ascending. */
  public static Pareto fit(double[] excesses) {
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
      double scale = k == 0 ? Vectors.sum(excesses) / count : -k / thetas[j];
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
    double shape = shapeGiven(sum / weights, excesses);
    return new Pareto(shape, -shape * weights / sum);
  }

  /** Returns the excess that has {@code level} of the mass below it. */
  double quantile(double level) {
    return scale * Math.expm1(-shape * Math.log1p(-level)) / shape;
  }

  /** The standard error of a fit to {@code count} independent excesses of shape {@code k}. */
  public static double error(double k, double count) {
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
