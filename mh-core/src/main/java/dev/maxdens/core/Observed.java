package dev.maxdens.core;

/**
 * One of a model's observations, as it is known to the draws of its log likelihood or of its
 * replicates. It lets a comparison tell whether two models have the same data, and a check allow
 * for censoring.
 */
public interface Observed {
  /** Returns its name, such as {@code y[7]}. */
  String name();

  /**
   * Returns the numbers that were seen: one, or several for a vector, or none if the model has only
   * a log likelihood. For a censored number, it is the bound that the number is above.
   */
  double[] lower();

  /** Returns the same, but for a censored number the bound that it does not exceed. */
  double[] upper();

  /** Returns its log likelihood at each draw, by chain and iteration. Leave the array unchanged. */
  double[][] logLikelihood();
}
