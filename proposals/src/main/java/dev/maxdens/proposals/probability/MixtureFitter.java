package dev.maxdens.proposals.probability;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Fits a mixture of up to three Betas to a chain's states, by EM. */
final class MixtureFitter {
  private static final int MOST_COMPONENTS = 3;
  private static final int EM_STEPS = 20;
  private static final double LEAST_DRAWS_PER_COMPONENT = 10;

  /** The distinct states in order, and how often the chain stood at each. */
  private final Probability[] points;

  private final int[] repeats;
  private final int total;

  private MixtureFitter(double[] sorted) {
    Probability[] distinct = new Probability[sorted.length];
    repeats = new int[sorted.length];
    int count = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || sorted[i] != sorted[i - 1]) {
        distinct[count++] = Probability.ofLogit(sorted[i]);
      }
      repeats[count - 1]++;
    }
    points = Arrays.copyOf(distinct, count);
    total = sorted.length;
  }

  /** Uses as many components as earn their keep; null if the logits barely vary. */
  static @Nullable FittedMixture fit(double[] logits) {
    Arrays.sort(logits);
    MixtureFitter fitter = new MixtureFitter(logits);
    int distinct = fitter.points.length;
    FittedMixture best = null;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int size = 1;
        size <= MOST_COMPONENTS && distinct >= LEAST_DRAWS_PER_COMPONENT * size;
        size++) {
      FittedMixture mixture = fitter.fit(size);
      // Repeated states carry no news, so the log likelihood is scaled to the distinct ones.
      double score =
          mixture == null
              ? Double.NaN
              : fitter.meanLogDensity(mixture) * distinct - 1.5 * size * Math.log(distinct);
      if (!(score > bestScore)) {
        break;
      }
      best = mixture;
      bestScore = score;
    }
    return best;
  }

  private @Nullable FittedMixture fit(int size) {
    double[][] shares = new double[size][points.length];
    for (int i = 0; i < points.length; i++) {
      shares[i * size / points.length][i] = repeats[i];
    }
    FittedMixture mixture = estimate(shares);
    for (int step = 0; step < EM_STEPS && size > 1 && mixture != null; step++) {
      for (int i = 0; i < points.length; i++) {
        double sum = Double.MIN_NORMAL;
        for (int k = 0; k < size; k++) {
          shares[k][i] = mixture.logitDensity(k, points[i]);
          sum += shares[k][i];
        }
        for (int k = 0; k < size; k++) {
          shares[k][i] = repeats[i] * (shares[k][i] / sum);
        }
      }
      mixture = estimate(shares);
    }
    return mixture;
  }

  private double meanLogDensity(FittedMixture mixture) {
    double sum = 0;
    for (int i = 0; i < points.length; i++) {
      sum += repeats[i] * Math.log(mixture.logitDensity(points[i]) + Double.MIN_NORMAL);
    }
    return sum / total;
  }

  private @Nullable FittedMixture estimate(double[][] shares) {
    double[] weights = new double[shares.length];
    Beta[] components = new Beta[shares.length];
    for (int k = 0; k < shares.length; k++) {
      weights[k] = Vectors.sum(shares[k]);
      Beta beta = weights[k] < LEAST_DRAWS_PER_COMPONENT ? null : estimate(shares[k], weights[k]);
      if (beta == null) {
        return null;
      }
      components[k] = beta;
    }
    return new FittedMixture(Require.shares("Betas", shares.length, weights), components);
  }

  /**
   * Under any Beta, Cov(x, logit x) = 1 / (a + b). With the mean of x, that gives both shapes. It
   * heeds the few large draws that carry a small mean, as the logit's own moments would not.
   */
  private @Nullable Beta estimate(double[] shares, double count) {
    double mean = 0;
    double rest = 0;
    double centre = 0;
    for (int i = 0; i < points.length; i++) {
      mean += shares[i] / count * points[i].value();
      rest += shares[i] / count * points[i].complement().value();
      centre += shares[i] / count * points[i].logit();
    }
    boolean low = mean <= rest;
    double small = Math.min(mean, rest);
    double covariance = 0;
    for (int i = 0; i < points.length; i++) {
      double deviation = low ? points[i].value() - mean : rest - points[i].complement().value();
      covariance += shares[i] / count * deviation * (points[i].logit() - centre);
    }
    // Where every value has underflowed, the logit is about exponential.
    boolean lost = small < 1e-280;
    double shape = lost ? 1 / Math.abs(centre) : small / covariance;
    if (!(shape > 0 && shape < 1e24)) {
      return null;
    }
    Beta beta = FittedMixture.generous(shape, lost ? 0 : Math.log(shape / small * (1 - small)));
    return low ? beta : Beta.of(beta.b(), beta.a());
  }
}
