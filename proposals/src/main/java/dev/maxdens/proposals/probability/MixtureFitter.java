package dev.maxdens.proposals.probability;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits a mixture of up to three Betas to a chain's states, by EM. */
final class MixtureFitter {
  private static final int MOST_COMPONENTS = 3;
  private static final int EM_STEPS = 20;
  private static final double LEAST_DRAWS_PER_COMPONENT = 10;

  /** Fewer cannot show modes that overlap, and EM is most of what a short window costs. */
  private static final int LEAST_DRAWS_WITHOUT_A_GAP = 100;

  /** A gap in log(1 + |logit|) beyond which the points on either side may be different modes. */
  private static final double WIDE_GAP = 0.4;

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

  /**
   * Fits a mixture, adding components as long as they improve the penalised likelihood. Returns
   * null if the logits barely vary.
   */
  static @Nullable FittedMixture fit(double[] logits) {
    Arrays.sort(logits);
    MixtureFitter fitter = new MixtureFitter(logits);
    int distinct = fitter.points.length;
    FittedMixture best = null;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int size = 1;
        size <= MOST_COMPONENTS && distinct >= LEAST_DRAWS_PER_COMPONENT * size;
        size++) {
      double smallerScore = bestScore;
      for (int[] ends : fitter.partitions(size)) {
        // Repeated states add no information, so the log likelihood is scaled to the number of
        // distinct ones.
        double penalty = 1.5 * size * Math.log(distinct);
        FittedMixture mixture = fitter.fit(ends, (bestScore + penalty) / distinct);
        double score =
            mixture == null ? Double.NaN : fitter.meanLogDensity(mixture) * distinct - penalty;
        if (score > bestScore) {
          best = mixture;
          bestScore = score;
        }
      }
      if (bestScore == smallerScore) {
        break;
      }
    }
    return best;
  }

  /**
   * Returns where EM starts from, as the end of each component's stretch of points: equal
   * stretches, and those that give a component to the few points beyond a wide gap.
   */
  private List<int[]> partitions(int size) {
    int count = points.length;
    int[] equal = IntStream.rangeClosed(1, size).map(k -> k * count / size).toArray();
    int gap = size == 1 ? 0 : widestGap();
    if (gap == 0) {
      return size == 1 || count >= LEAST_DRAWS_WITHOUT_A_GAP ? List.of(equal) : List.of();
    }
    if (size == 2) {
      return List.of(equal, new int[] {gap, count});
    }
    return List.of(
        equal,
        2 * gap > count
            ? new int[] {gap / 2, gap, count}
            : new int[] {gap, (gap + count) / 2, count});
  }

  /** Returns the first point after the widest gap, or 0 if no gap is wide. */
  private int widestGap() {
    int after = 0;
    double widest = WIDE_GAP;
    double previous = Double.POSITIVE_INFINITY;
    for (int i = 0; i < points.length; i++) {
      double place = Math.copySign(Math.log(1 + Math.abs(points[i].logit())), points[i].logit());
      if (place - previous > widest) {
        widest = place - previous;
        after = i;
      }
      previous = place;
    }
    return after;
  }

  /** EM gives up once its pace would not take the mean log density to what is {@code needed}. */
  private @Nullable FittedMixture fit(int[] ends, double needed) {
    int size = ends.length;
    double[][] shares = new double[size][points.length];
    for (int i = 0, k = 0; i < points.length; i++) {
      k += i == ends[k] ? 1 : 0;
      shares[k][i] = repeats[i];
    }
    FittedMixture mixture = estimate(shares);
    double last = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < EM_STEPS && size > 1 && mixture != null; step++) {
      double reached = 0;
      for (int i = 0; i < points.length; i++) {
        double sum = Double.MIN_NORMAL;
        for (int k = 0; k < size; k++) {
          shares[k][i] = mixture.logitDensity(k, points[i]);
          sum += shares[k][i];
        }
        for (int k = 0; k < size; k++) {
          shares[k][i] = repeats[i] * (shares[k][i] / sum);
        }
        reached += repeats[i] * Math.log(sum) / total;
      }
      if (reached + (EM_STEPS - step) * Math.abs(reached - last) < needed) {
        return null;
      }
      last = reached;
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
      Beta beta = weights[k] < 0.5 ? null : estimate(shares[k], weights[k]);
      if (beta == null) {
        return null;
      }
      components[k] = beta;
    }
    return new FittedMixture(Require.shares("Betas", shares.length, weights), components);
  }

  /**
   * Under any Beta, Cov(x, logit x) = 1 / (a + b). With the mean of x, that gives both shapes. It
   * reflects the few large draws that dominate a small mean, as the logit's own moments would not.
   */
  private @Nullable Beta estimate(double[] shares, double count) {
    double mean = 0;
    double rest = 0;
    double centre = 0;
    double distinct = 0;
    for (int i = 0; i < points.length; i++) {
      mean += shares[i] / count * points[i].value();
      rest += shares[i] / count * points[i].complement().value();
      centre += shares[i] / count * points[i].logit();
      distinct += shares[i] / repeats[i];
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
    double shape = lost ? 1 / Math.abs(centre) : small / Math.max(0, covariance);

    if (distinct < LEAST_DRAWS_PER_COMPONENT) {
      shape = Math.min(shape, 1 + distinct); // A few points cannot vouch for a narrow peak.
    }
    if (!(shape > 0 && shape < 1e24)) {
      return null;
    }
    Beta beta = FittedMixture.generous(shape, lost ? 0 : Math.log(shape / small * (1 - small)));
    return low ? beta : Beta.of(beta.b(), beta.a());
  }
}
