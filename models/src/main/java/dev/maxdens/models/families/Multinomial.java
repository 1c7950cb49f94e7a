package dev.maxdens.models.families;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Logs;
import org.apache.commons.rng.UniformRandomProvider;

/** How often each category comes up in some trials. */
public record Multinomial(int trials, Categorical p) implements Distribution<int[]> {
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
