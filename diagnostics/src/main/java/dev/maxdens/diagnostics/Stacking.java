package dev.maxdens.diagnostics;

import dev.maxdens.core.support.Vectors;
import java.util.Arrays;

/**
 * The weights of several models whose mixture has the best leave-one-out predictions (Yao, Vehtari,
 * Simpson and Gelman, 2018). They maximise Σᵢ log Σₖ wₖ pᵢₖ, which is concave. The best weights are
 * often exactly 0, where a general optimiser stops short, so this moves weight between pairs.
 */
final class Stacking {
  /** It stops when no move of weight could raise the mean log density by more than this. */
  private static final double TOLERANCE = 1e-11;

  /** Only models whose predictions are nearly mixtures of each other's need so many. */
  private static final int MOST_STEPS = 20_000;

  private Stacking() {}

  /** Takes the leave-one-out log densities, by model and observation. */
  static double[] weights(double[][] logDensities) {
    int count = logDensities[0].length;
    double[][] densities = new double[logDensities.length][count];
    for (int i = 0; i < count; i++) {
      double most = Double.NEGATIVE_INFINITY;
      for (double[] model : logDensities) {
        most = Math.max(most, model[i]);
      }
      for (int k = 0; k < densities.length; k++) {
        densities[k][i] = Math.exp(logDensities[k][i] - most);
      }
    }
    double[] weights = new double[densities.length];
    Arrays.fill(weights, 1.0 / weights.length);
    int steps = 0;
    while (steps < MOST_STEPS && improve(weights, densities)) {
      steps++;
    }
    return weights;
  }

  /** Moves weight from the model with the least gradient to that with the greatest, if it helps. */
  private static boolean improve(double[] weights, double[][] densities) {
    double[] inverse = new double[densities[0].length];
    for (int k = 0; k < weights.length; k++) {
      Vectors.add(inverse, weights[k], densities[k]);
    }
    Arrays.setAll(inverse, i -> 1 / inverse[i]);
    double[] gradient = new double[densities.length];
    Arrays.setAll(gradient, model -> Vectors.dot(densities[model], inverse));
    int to = 0;
    int from = -1;
    for (int k = 0; k < weights.length; k++) {
      to = gradient[k] > gradient[to] ? k : to;
      from = weights[k] > 0 && (from < 0 || gradient[k] < gradient[from]) ? k : from;
    }
    double gain = gradient[to] - gradient[from];
    if (!(gain > TOLERANCE * inverse.length)) {
      return false;
    }
    double precision = 0;
    for (int i = 0; i < inverse.length; i++) {
      double change = (densities[to][i] - densities[from][i]) * inverse[i];
      precision += change * change;
    }
    // A sum of logs is self-concordant, so Newton's step with this damping never overshoots.
    double step = Math.min(weights[from], gain / (precision + gain * Math.sqrt(precision)));
    weights[from] -= step;
    weights[to] += step;
    return true;
  }
}
