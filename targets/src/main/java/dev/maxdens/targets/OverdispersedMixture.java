package dev.maxdens.targets;

import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Require;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The likelihood of the weights x in a mixture of known components, where the count of each outcome
 * is negative binomial: its mean is μ = total · Σₖ xₖ · components[k], and its variance μ +
 * dispersion · μ². Unlike a multinomial, it does not take the components as exact however many
 * counts there are. Use it as a pair term of a model in which all three are unknown.
 */
public final class OverdispersedMixture {
  private final double[][] components;
  private final double[] counts;

  /** Each component twice over: at the outcomes that were seen, and then at all. */
  private final double[][] doubled;

  private final int[] seen;
  private final double logFactorials;

  /** The last that were needed, as most evaluations leave the dispersion as it was. */
  private volatile Coefficients last = new Coefficients(Double.NaN, 0);

  private record Coefficients(double shape, double log) {}

  private OverdispersedMixture(double[][] components, double[] counts) {
    this.components = components;
    this.counts = counts;
    seen = IntStream.range(0, counts.length).filter(m -> counts[m] > 0).toArray();
    logFactorials = Arrays.stream(seen).mapToDouble(m -> Gammas.logGamma(counts[m] + 1)).sum();
    doubled = new double[components.length][];
    Arrays.setAll(
        doubled,
        k ->
            DoubleStream.concat(
                    Arrays.stream(seen).mapToDouble(m -> components[k][m]),
                    Arrays.stream(components[k]))
                .toArray());
  }

  /**
   * Takes each component's probability of each outcome, and how often each outcome was seen: 0, or
   * from 0.1 to 1e9.
   */
  public static OverdispersedMixture of(double[][] components, double[] counts) {
    Require.atLeast("the number of components", components.length, 1);
    MixtureWeights.requireValid(components, counts);
    Arrays.stream(components)
        .flatMapToDouble(Arrays::stream)
        .forEach(p -> Require.within("a component's probability", p, 0, 1));
    return new OverdispersedMixture(
        Arrays.stream(components).map(double[]::clone).toArray(double[][]::new), counts.clone());
  }

  private double logCoefficients(double shape) {
    Coefficients known = last;
    if (known.shape != shape) {
      double sum = -logFactorials - seen.length * Gammas.logGamma(shape);
      for (int m : seen) {
        sum += Gammas.logGamma(shape + counts[m]);
      }
      known = new Coefficients(shape, sum);
      last = known;
    }
    return known.log;
  }

  /** Returns the normalised log likelihood of the weights, which prices a pair move cheaply. */
  public PairTarget given(double total, double dispersion) {
    double shape = 1 / Require.within("a dispersion", dispersion, 1e-8, 1e8);
    double scale = Require.within("a total", total, 1e-100, 1e100) / shape;
    return new PairTarget() {
      @Override
      public double logDensity(Simplex weights) {
        Require.components(weights.size(), components.length);
        double[] rates = MixtureWeights.rates(components, weights.logs());
        double sum = logCoefficients(shape);
        for (int m = 0; m < counts.length; m++) {
          double odds = scale * rates[m];
          sum -= (counts[m] + shape) * Logs.log1p(odds);
          sum += counts[m] == 0 ? 0 : counts[m] * Math.log(odds);
        }
        return sum;
      }

      /**
       * What depends on the weights is y log μ − (y + shape) log(μ + shape): two mixtures in one.
       */
      @Override
      public Tracker track(Simplex weights) {
        double[] signed = new double[seen.length + counts.length];
        double[] offsets = new double[signed.length];
        for (int m = 0; m < signed.length; m++) {
          signed[m] = m < seen.length ? counts[seen[m]] : -counts[m - seen.length] - shape;
          offsets[m] = m < seen.length ? 0 : 1 / scale;
        }
        return new MixtureTracker(
            doubled, offsets, signed, new double[components.length], weights.logs());
      }
    };
  }
}
