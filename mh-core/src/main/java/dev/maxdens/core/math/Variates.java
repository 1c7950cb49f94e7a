package dev.maxdens.core.math;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Random numbers for the samplers. Not API. */
public final class Variates {
  /** Up to so many events are quicker to count one by one than to split. */
  private static final double FEW_EVENTS = 12;

  private Variates() {}

  /** Returns a standard normal draw. */
  public static double normal(UniformRandomProvider random) {
    return ZigguratSampler.NormalizedGaussian.of(random).sample();
  }

  /** Returns {@code size} standard normal draws. */
  public static double[] normals(int size, UniformRandomProvider random) {
    double[] draws = new double[size];
    for (int i = 0; i < size; i++) {
      draws[i] = normal(random);
    }
    return draws;
  }

  /** Returns a standard exponential draw, which is minus the log of a uniform one. */
  public static double exponential(UniformRandomProvider random) {
    return ZigguratSampler.Exponential.of(random).sample();
  }

  /** Returns an index, drawn with the given probabilities. */
  public static int index(double[] probabilities, UniformRandomProvider random) {
    int index = 0;
    for (double u = random.nextDouble();
        index < probabilities.length - 1 && u >= probabilities[index];
        index++) {
      u -= probabilities[index];
    }
    return index;
  }

  /**
   * Returns the number of events in some trials. Commons RNG builds a table for each chance, and
   * here that changes with every draw.
   */
  public static int binomial(int trials, double chance, UniformRandomProvider random) {
    if (chance > 0.5) {
      return trials - binomial(trials, 1 - chance, random);
    } else if (trials * chance > FEW_EVENTS) {
      // The events are the uniform draws below the chance. One of known rank splits them in two.
      int rank = (int) (trials * chance);
      double below = gamma(rank, random);
      double split = below / (below + gamma(trials - rank + 1.0, random));
      return split < chance
          ? rank + binomial(trials - rank, (chance - split) / (1 - split), random)
          : binomial(rank - 1, chance / split, random);
    }
    double u = random.nextDouble();
    if (u < 1 - trials * chance) {
      return 0; // The chance of none is at least that.
    }
    double mass = Math.exp(trials * Logs.log1p(-chance));
    double odds = chance / (1 - chance);
    int events = 0;
    for (; u >= mass && events < trials && mass > 0; events++) {
      u -= mass;
      mass *= odds * (trials - events) / (events + 1);
    }
    return events;
  }

  /** Returns a Gamma(shape) draw, for a shape of 1 or more. */
  public static double gamma(double shape, UniformRandomProvider random) {
    return boostedGamma(shape, random);
  }

  /** Returns the log of a Gamma(shape) draw, finite even where the draw itself would be 0. */
  public static double logGamma(double shape, UniformRandomProvider random) {
    return Math.log(boostedGamma(shape, random)) - unboost(shape, random);
  }

  /** Returns the logit of a Beta(a, b) draw. */
  public static double logitBeta(double a, double b, UniformRandomProvider random) {
    while (a + b < 1) {
      // Jöhnk's method: U^(1/a) and V^(1/b), given that their sum is at most 1.
      double first = -exponential(random) / a;
      double second = -exponential(random) / b;
      if (Math.max(first, second) < -0.7 || Math.exp(first) + Math.exp(second) <= 1) {
        return first - second;
      }
    }
    return Math.log(boostedGamma(a, random) / boostedGamma(b, random))
        - unboost(a, random)
        + unboost(b, random);
  }

  /** Gamma(a) is Gamma(a + 1) · U^(1/a). Below shape 1 that second factor is kept as −log. */
  private static double unboost(double shape, UniformRandomProvider random) {
    return shape < 1 ? exponential(random) / shape : 0;
  }

  /**
   * Marsaglia and Tsang's method, for the shape or, below 1, for shape + 1. Commons RNG builds a
   * sampler for each shape, and here the shape changes with every draw.
   */
  private static double boostedGamma(double shape, UniformRandomProvider random) {
    double d = (shape < 1 ? shape + 1 : shape) - 1. / 3;
    double scale = 1 / Math.sqrt(9 * d);
    while (true) {
      double z = normal(random);
      double w = scale * z;
      double u = random.nextDouble();
      if (w > -1 && (u < 1 - 0.0331 * (z * z) * (z * z) || Math.log(u) < 3 * d * logRemainder(w))) {
        return d * (1 + w) * (1 + w) * (1 + w);
      }
    }
  }

  /** log(1 + w) less the first three terms of its series. */
  private static double logRemainder(double w) {
    return Math.abs(w) < 1e-4
        ? -(w * w) * (w * w) * (0.25 - w / 5)
        : Logs.log1p(w) - w * (1 - w * (0.5 - w / 3));
  }
}
