package dev.maxdens.models.families;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Logs;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** How often each category comes up in some trials. */
public record Multinomial(int trials, Categorical p) implements Joint<int[]> {
  /** Checks the number of trials. */
  public Multinomial {
    Binomial.requireTrials(trials);
  }

  /** Whether {@code counts} divide the trials among {@code size} categories. */
  static boolean divides(int[] counts, int trials, int size) {
    long sum = 0;
    int least = 0;
    for (int count : counts) {
      sum += count;
      least = Math.min(least, count);
    }
    return counts.length == size && sum == trials && least == 0;
  }

  @Override
  public double logDensity(int[] counts) {
    if (!divides(counts, trials, p.size())) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = Gammas.logFactorial(trials);
    for (int k = 0; k < counts.length; k++) {
      sum += counts[k] == 0 ? 0 : counts[k] * p.logMass(k) - Gammas.logFactorial(counts[k]);
    }
    return sum;
  }

  @Override
  public int numbers() {
    return p.size();
  }

  @Override
  public Discrete conditional(int k, IntToDoubleFunction earlier) {
    double logLater = p.logAfter(k);
    double logTotal = Logs.sum(logLater, p.logMass(k));
    return logLater == Double.NEGATIVE_INFINITY
        ? all(left(trials, k, earlier))
        : new Binomial(left(trials, k, earlier), p.logMass(k) - logTotal, logLater - logTotal);
  }

  /** Returns the trials that the categories before k have left. */
  static int left(int trials, int k, IntToDoubleFunction earlier) {
    double left = trials;
    for (int j = 0; j < k; j++) {
      left -= earlier.applyAsDouble(j);
    }
    return (int) Math.max(0, left);
  }

  /** Returns the count that is sure to be {@code trials}. */
  static Discrete all(int trials) {
    return new Binomial(trials, 0, Double.NEGATIVE_INFINITY);
  }

  /** Each category takes a binomial share of what it and those before it have. */
  @Override
  public int[] sample(UniformRandomProvider random) {
    double[] logBefore = new double[p.size()];
    logBefore[0] = Double.NEGATIVE_INFINITY;
    for (int k = 1; k < p.size(); k++) {
      logBefore[k] = Logs.sum(logBefore[k - 1], p.logMass(k - 1));
    }
    int[] counts = new int[p.size()];
    int left = trials;
    for (int k = p.size() - 1; left > 0; k--) {
      double logTotal = Logs.sum(logBefore[k], p.logMass(k));
      counts[k] =
          new Binomial(left, p.logMass(k) - logTotal, logBefore[k] - logTotal).sample(random);
      left -= counts[k];
    }
    return counts;
  }

  @Override
  public String toString() {
    return "a multinomial of " + trials + " trials in " + p.size() + " categories";
  }
}
