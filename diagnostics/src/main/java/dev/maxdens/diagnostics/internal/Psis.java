package dev.maxdens.diagnostics.internal;

import dev.maxdens.core.math.Logs;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The weights that turn draws of a posterior into those of the posterior without one observation,
 * by Pareto-smoothed importance sampling (Vehtari, Simpson, Gelman, Yao and Gabry, 2024). The
 * largest ratios are replaced by the quantiles of a generalised Pareto fit to them. Its conventions
 * are those of the R package loo. Not API.
 */
public final class Psis {
  /** A shorter tail is not fitted, and has an infinite k. */
  private static final int LEAST_TAIL = 5;

  /** The estimate of k is drawn towards this value, as if by {@link #PRIOR_DRAWS} more draws. */
  private static final double PRIOR_SHAPE = 0.5;

  private static final double PRIOR_DRAWS = 10;

  /** Above this k, no practical number of draws gives a reliable estimate. */
  public static final double LARGEST_K = 0.7;

  /** The normalised log weight of each draw. */
  public final double[] logWeights;

  private double k = Double.POSITIVE_INFINITY;
  private boolean flatTail;

  /** Takes an observation's finite log likelihoods, and their ESS as a share of their number. */
  public Psis(double[] logLikelihoods, double relativeEfficiency) {
    int count = logLikelihoods.length;
    double least = Double.POSITIVE_INFINITY;
    for (double value : logLikelihoods) {
      least = Math.min(least, value);
    }
    logWeights = new double[count];
    for (int s = 0; s < count; s++) {
      logWeights[s] = least - logLikelihoods[s];
    }
    int tail = (int) Math.ceil(Math.min(0.2 * count, 3 * Math.sqrt(count / relativeEfficiency)));
    if (tail >= LEAST_TAIL) {
      smooth(tail);
    }
    double total = Logs.sum(logWeights);
    for (int s = 0; s < count; s++) {
      logWeights[s] -= total;
    }
  }

  private void smooth(int length) {
    int[] largest = largest(length + 1);
    flatTail = logWeights[largest[1]] == 0;
    if (flatTail) {
      return;
    }
    double cutoff = Math.exp(logWeights[largest[0]]);
    double[] excesses = new double[length];
    Arrays.setAll(excesses, j -> Math.exp(logWeights[largest[j + 1]]) - cutoff);
    Pareto fit = Pareto.fit(excesses);
    if (!Double.isFinite(fit.shape())) {
      return;
    }
    k = (length * fit.shape() + PRIOR_DRAWS * PRIOR_SHAPE) / (length + PRIOR_DRAWS);
    Pareto tail = new Pareto(k, fit.scale());
    for (int j = 0; j < length; j++) {
      logWeights[largest[j + 1]] =
          Math.min(0, Math.log(cutoff + tail.quantile((j + 0.5) / length)));
    }
  }

  /** Returns the places of the {@code count} largest weights, in rising order of weight. */
  private int[] largest(int count) {
    Comparator<Integer> rising =
        (a, b) -> logWeights[a] == logWeights[b] ? a - b : logWeights[a] < logWeights[b] ? -1 : 1;
    PriorityQueue<Integer> kept = new PriorityQueue<>(count + 1, rising);
    double bar = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < logWeights.length; s++) {
      if (logWeights[s] >= bar) {
        kept.add(s);
        if (kept.size() > count) {
          bar = logWeights[kept.remove()];
        }
      }
    }
    return IntStream.range(0, count).map(j -> kept.remove()).toArray();
  }

  /** Returns the shape of the ratios' tail, which is infinite if it could not be fitted. */
  public double k() {
    return k;
  }

  /** Returns the largest k at which so many draws give a reliable estimate. */
  public static double largestK(int draws) {
    return Math.min(LARGEST_K, 1 - 1 / Math.log10(draws));
  }

  /** Whether the weights can be trusted. Those whose largest are all equal have no tail to fear. */
  public boolean isReliable() {
    return flatTail || k <= largestK(logWeights.length);
  }
}
