package dev.maxdens.targets;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The posterior of mixture weights over known components. Outcomes that were never seen add nothing
 * to the likelihood, and are dropped.
 */
final class MixtureWeights implements PairTarget {
  private static final double LOG_SMALL = -55;
  private static final double SMALL_RATE = 1e-7;

  private final double[][] components;
  private final double[] counts;
  private final double[] exponents;

  MixtureWeights(double[][] components, double[] counts, Dirichlet prior) {
    if (components.length != prior.size()) {
      throw new BadInputException(
          "there are " + components.length + " components, but the prior has " + prior.size());
    }
    requireValid(components, counts);
    int[] seen = IntStream.range(0, counts.length).filter(m -> counts[m] > 0).toArray();
    this.counts = new double[seen.length];
    this.components = new double[components.length][seen.length];
    this.exponents = prior.shapes();
    for (int k = 0; k < exponents.length; k++) {
      exponents[k]--;
    }
    for (int m = 0; m < seen.length; m++) {
      double largest = 0;
      for (double[] component : components) {
        largest = Math.max(largest, component[seen[m]]);
      }

      // Scaling an outcome shifts the log density by a constant, and keeps tiny densities in range.
      this.counts[m] = counts[seen[m]];
      for (int k = 0; k < components.length; k++) {
        this.components[k][m] = components[k][seen[m]] / largest;
      }
    }
  }

  static void requireValid(double[][] components, double[] counts) {
    for (int k = 0; k < components.length; k++) {
      if (components[k].length != counts.length || !allFiniteAndNonNegative(components[k])) {
        throw new BadInputException(
            "component "
                + (k + 1)
                + " must hold "
                + counts.length
                + " finite numbers, none negative");
      }
    }
    for (int m = 0; m < counts.length; m++) {
      // Beyond these limits, rates underflow or the log density is lost to rounding.
      if (counts[m] != 0 && !(counts[m] >= 0.1 && counts[m] <= 1e9)) {
        throw new BadInputException(
            "the count of outcome " + (m + 1) + " must be 0 or in [0.1, 1e9], but is " + counts[m]);
      }
      int outcome = m;
      if (counts[m] > 0
          && Arrays.stream(components).allMatch(component -> component[outcome] == 0)) {
        throw new BadInputException(
            "outcome " + (m + 1) + " was seen, but no component can produce it");
      }
    }
  }

  private static boolean allFiniteAndNonNegative(double[] values) {
    for (double value : values) {
      if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double logDensity(Simplex state) {
    Require.components(state.size(), components.length);
    double[] logs = state.logs();
    double[] rates = rates(components, logs);
    double sum = 0;
    for (int m = 0; m < counts.length; m++) {
      sum += counts[m] * Math.log(rates[m]);
    }
    for (int k = 0; k < logs.length; k++) {
      sum += exponents[k] * logs[k];
    }
    return sum;
  }

  @Override
  public Tracker track(Simplex state) {
    return new MixtureTracker(
        components, new double[counts.length], counts, exponents, state.logs());
  }

  /** Returns the mixture's rate of each outcome. */
  static double[] rates(double[][] components, double[] logWeights) {
    double[] rates = new double[components[0].length];
    for (int k = 0; k < components.length; k++) {
      if (logWeights[k] > LOG_SMALL) {
        Vectors.add(rates, Math.exp(logWeights[k]), components[k]);
      }
    }
    // The small weights are lost to rounding, unless some outcome depends on them.
    boolean needed = false;
    for (double rate : rates) {
      needed |= rate < SMALL_RATE;
    }
    for (int k = 0; k < components.length && needed; k++) {
      if (logWeights[k] <= LOG_SMALL) {
        Vectors.add(rates, Math.exp(logWeights[k]), components[k]);
      }
    }
    return rates;
  }
}
