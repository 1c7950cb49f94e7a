package dev.maxdens.proposals.probability;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Proposal;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Roots;
import dev.maxdens.core.math.Variates;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A mixture of up to three Betas fitted to a chain's logits, to propose from wherever it stands.
 */
final class FittedMixture implements Proposal<Probability> {
  private static final int MOST_COMPONENTS = 3;
  private static final int EM_STEPS = 25;
  private static final double LEAST_DRAWS_PER_COMPONENT = 10;

  private final double[] weights;
  private final double[] logWeights;
  private final Beta[] components;

  private FittedMixture(double[] weights, Beta[] components) {
    this.weights = weights;
    this.logWeights = Arrays.stream(weights).map(Math::log).toArray();
    this.components = components;
  }

  static FittedMixture of(Beta beta) {
    return new FittedMixture(new double[] {1}, new Beta[] {beta});
  }

  /** Fits by EM, with as many components as earn their keep; null if the logits barely vary. */
  static @Nullable FittedMixture fit(double[] logits) {
    Probability[] points =
        Arrays.stream(logits).sorted().mapToObj(Probability::ofLogit).toArray(Probability[]::new);
    // Repeated states carry no news, so each log likelihood is scaled down to the distinct ones.
    double distinct = (double) Arrays.stream(logits).distinct().count();
    FittedMixture best = null;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int size = 1;
        size <= MOST_COMPONENTS && distinct >= LEAST_DRAWS_PER_COMPONENT * size;
        size++) {
      FittedMixture mixture = fit(points, size);
      if (mixture == null) {
        break;
      }
      double score =
          Arrays.stream(points).mapToDouble(mixture::logDensity).sum() * distinct / points.length
              - 1.5 * size * Math.log(distinct);
      if (!(score > bestScore)) {
        break;
      }
      best = mixture;
      bestScore = score;
    }
    return best;
  }

  private static @Nullable FittedMixture fit(Probability[] sorted, int size) {
    double[][] shares = new double[size][sorted.length];
    for (int i = 0; i < sorted.length; i++) {
      shares[i * size / sorted.length][i] = 1;
    }
    FittedMixture mixture = matchMoments(sorted, shares);
    for (int step = 0; step < EM_STEPS && size > 1 && mixture != null; step++) {
      for (int i = 0; i < sorted.length; i++) {
        double total = mixture.logDensity(sorted[i]);
        for (int k = 0; k < size; k++) {
          shares[k][i] = Math.exp(mixture.logPart(k, sorted[i]) - total);
        }
      }
      mixture = matchMoments(sorted, shares);
    }
    return mixture;
  }

  private static @Nullable FittedMixture matchMoments(Probability[] points, double[][] shares) {
    double[] weights = new double[shares.length];
    Beta[] components = new Beta[shares.length];
    for (int k = 0; k < shares.length; k++) {
      double[] share = shares[k];
      double count = Arrays.stream(share).sum();
      double mean =
          IntStream.range(0, points.length).mapToDouble(i -> share[i] * points[i].logit()).sum()
              / count;
      double variance =
          IntStream.range(0, points.length)
                  .mapToDouble(i -> share[i] * Math.pow(points[i].logit() - mean, 2))
                  .sum()
              / count;
      if (!(count >= LEAST_DRAWS_PER_COMPONENT && variance > 1e-24 && variance < 1e200)) {
        return null;
      }
      weights[k] = count / points.length;
      components[k] = withLogitMoments(mean, variance);
    }
    return new FittedMixture(weights, components);
  }

  /** The logit of a Beta has mean ψ(a) − ψ(b) and variance ψ′(a) + ψ′(b). */
  private static Beta withLogitMoments(double mean, double variance) {
    DoubleUnaryOperator larger =
        smaller -> Gammas.inverseDigamma(Math.min(690, Gammas.digamma(smaller) + Math.abs(mean)));
    double smaller =
        Math.exp(
            Roots.near(
                log ->
                    1
                        - (Gammas.trigamma(Math.exp(log))
                                + Gammas.trigamma(larger.applyAsDouble(Math.exp(log))))
                            / variance,
                Math.log(1 / variance + 1 / Math.sqrt(variance)),
                1));
    return mean < 0
        ? Beta.of(smaller, larger.applyAsDouble(smaller))
        : Beta.of(larger.applyAsDouble(smaller), smaller);
  }

  @Override
  public Probability sample(UniformRandomProvider random) {
    return components[Variates.index(weights, random)].sample(random);
  }

  @Override
  public double logDensity(Probability x) {
    double sum = logPart(0, x);
    for (int k = 1; k < components.length; k++) {
      sum = Logs.sum(sum, logPart(k, x));
    }
    return sum;
  }

  private double logPart(int k, Probability x) {
    return logWeights[k] + components[k].logDensity(x);
  }

  FittedMixture exchange(Archive archive) {
    double[] saved = archive.exchange(Arrays.copyOf(weights, archive.exchange(weights.length)));
    Beta[] betas = new Beta[saved.length];
    for (int k = 0; k < betas.length; k++) {
      Beta beta = components[Math.min(k, components.length - 1)];
      betas[k] = Beta.of(archive.exchange(beta.a()), archive.exchange(beta.b()));
    }
    return new FittedMixture(saved, betas);
  }
}
