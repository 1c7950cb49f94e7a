package dev.maxdens.models;

import static dev.maxdens.models.Exact.assertMean;
import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.betaBinomial;
import static dev.maxdens.models.Families.betaProportion;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.dirichletMultinomial;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfCauchy;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.logSumExp;
import static dev.maxdens.models.Families.logitNormal;
import static dev.maxdens.models.Families.mixture;
import static dev.maxdens.models.Families.multinomial;
import static dev.maxdens.models.Families.normal;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.diagnostics.Summary;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.CauchyDistribution;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hierarchies, written centred, against quadrature. */
@Tag("long")
class HierarchyTest {
  private final Model model = new Model();
  private final UniformRandomProvider random = Seeds.generator(1, "data", 0);

  /** Returns the mean of the first of two coordinates, on a grid. */
  private static double mean(double[] low, double[] high, DoubleBinaryOperator logDensity) {
    int cells = 120;
    double[] first = new double[cells * cells];
    double[] logs = new double[first.length];
    for (int k = 0; k < logs.length; k++) {
      first[k] = low[0] + (k % cells + 0.5) / cells * (high[0] - low[0]);
      logs[k] =
          logDensity.applyAsDouble(
              first[k], low[1] + (Math.floorDiv(k, cells) + 0.5) / cells * (high[1] - low[1]));
    }
    double total = logSumExp(logs);
    return IntStream.range(0, logs.length)
        .mapToDouble(k -> first[k] * Math.exp(logs[k] - total))
        .sum();
  }

  /** At a concentration of 1e9 the data allow complete pooling. */
  @ParameterizedTest
  @ValueSource(doubles = {100, 1e9})
  void aHundredRareRatesGiveTheirConcentration(double truth) {
    int[] trials = random.ints(100, 200, 3000).toArray();
    int[] events =
        Arrays.stream(trials)
            .map(n -> betaBinomial(n, Probability.of(0.001), truth).sample(random))
            .toArray();
    Block<Probability> mean = model.parameter("mean", beta(1, 1));
    Block<Double> kappa = model.parameter("kappa", logNormal(7, 4));
    Blocks<Probability> rate =
        model.each("rate", 100, (i, v) -> betaProportion(v.get(mean), v.get(kappa)));
    model.observe("events", events, (i, v) -> binomial(trials[i], v.get(rate, i)));
    model.derived("log", v -> v.log(kappa)).recordOnly("log");

    DoubleBinaryOperator collapsed =
        (logKappa, logit) -> {
          Probability p = Probability.ofLogit(logit);
          return normal(7, 4).logDensity(logKappa)
              + p.log()
              + p.logComplement()
              + IntStream.range(0, 100)
                  .mapToDouble(
                      i -> betaBinomial(trials[i], p, Math.exp(logKappa)).logMass(events[i]))
                  .sum();
        };
    double exact = mean(new double[] {0, -9}, new double[] {28, -4}, collapsed);
    assertMean(Summary.of(model.sampler().run().draws()), "log", exact);
  }

  @Test
  void dirichletChildrenGiveTheirConcentration() {
    Simplex centre = Simplex.of(0.6, 0.3, 0.09, 0.01);
    int[][] counts =
        Stream.generate(() -> multinomial(50, centre).sample(random))
            .limit(10)
            .toArray(int[][]::new);
    Block<Double> kappa = model.parameter("kappa", logNormal(4, 3));
    Blocks<Simplex> p = model.each("p", 10, (i, v) -> dirichlet(centre, v.get(kappa)));
    model
        .observe("counts", counts, (i, v) -> multinomial(50, v.get(p, i)))
        .derived("log", v -> v.log(kappa));
    double exact =
        mean(
            new double[] {-2, 0},
            new double[] {20, 1},
            (log, any) ->
                normal(4, 3).logDensity(log)
                    + Arrays.stream(counts)
                        .mapToDouble(dirichletMultinomial(50, centre, Math.exp(log))::logDensity)
                        .sum());
    assertMean(Summary.of(model.sampler().run().draws()), "log", exact);
  }

  /** A user's own class, which may not have troubled with its distribution function. */
  private record Triangular(double upper, boolean hasCdf) implements Continuous {
    @Override
    public double logDensity(double x) {
      return x > 0 && x < upper ? Math.log(2 * x / upper / upper) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public Double sample(UniformRandomProvider random) {
      return upper * Math.sqrt(random.nextDouble());
    }

    @Override
    public double cdf(double x) {
      if (!hasCdf) {
        throw new UnsupportedOperationException();
      }
      return Math.pow(Math.max(0, Math.min(x / upper, 1)), 2);
    }
  }

  /** y is normal(0, 0.5) or normal(0, √4.25). */
  @Test
  void spikeAndSlab() {
    var included = model.parameter("included", bernoulli(0.1));
    var effect = model.parameter("effect", v -> normal(0, v.get(included) == 1 ? 2 : 1e-6));
    model.observe("y", new double[] {1.4}, (i, v) -> normal(v.get(effect), 0.5));
    Exact.assertRight(
        model, sampler -> sampler.until(Summary.reaches(400), 10_000), "included", 0.519, 0.12);
  }

  @Test
  void aSpikeAndSlabWrittenAsAMixture() {
    var effect =
        model.parameter("effect", mixture(Probability.of(0.1), normal(0, 2), normal(0, 1e-6)));
    model.observe("y", new double[] {1.4}, (i, v) -> normal(v.get(effect), 0.5));
    model.derived("included", v -> Math.abs(v.get(effect)) > 1e-5 ? 1 : 0);
    Exact.assertRight(model, "included", 0.519, 0.12);
  }

  /**
   * Six events in twenty: the evidence is B(7, 15) under a flat prior, and 2⁻²⁰ under a fair coin.
   */
  @Test
  void aChoiceBetweenPriorsOfDifferentFamilies() {
    var fair = model.parameter("fair", bernoulli(0.5));
    var p = model.parameter("p", v -> v.get(fair) == 1 ? logitNormal(0, 1e-5) : beta(1, 1));
    model.observe("y", new int[] {6}, (i, v) -> binomial(20, v.get(p)));
    double odds = Math.exp(-20 * Math.log(2) - Gammas.logBeta(7, 15));
    Exact.assertRight(model, "fair", odds / (1 + odds), 0.12);
  }

  static Stream<DoubleFunction<Continuous>> scaledFamilies() {
    return Stream.of(
        scale -> Families.of(LaplaceDistribution.of(1, scale)),
        scale -> Families.of(WeibullDistribution.of(0.7, scale)),
        scale -> Families.of(CauchyDistribution.of(0, scale)),
        scale -> Families.uniform(-scale, 2 * scale),
        scale -> Families.truncated(normal(1, scale), 0, Double.POSITIVE_INFINITY),
        scale -> Families.truncated(Families.studentT(4, 0, scale), scale, 3 * scale),
        scale -> Families.truncated(gamma(2, 1 / scale), 0, 5),
        scale -> mixture(Probability.of(0.7), normal(0, scale / 100), normal(0, scale)),
        scale -> new Triangular(scale, true),
        scale -> new Triangular(scale, false));
  }

  /** With no data the scale keeps its prior, and the children make a funnel that is e^16 deep. */
  @ParameterizedTest
  @MethodSource("scaledFamilies")
  void aScaleCarriesChildrenOfOtherFamiliesThroughAFunnel(DoubleFunction<Continuous> family) {
    Block<Double> scale = model.parameter("scale", logNormal(0, 2));
    model.each("child", 30, (i, v) -> family.apply(v.get(scale)));
    model.derived("log", v -> v.log(scale)).derived("square", v -> v.log(scale) * v.log(scale));
    Summary summary = Summary.of(model.recordOnly("log", "square").sampler().run().draws());
    assertMean(summary, "log", 0);
    assertMean(summary, "square", 4);
  }

  @Test
  void effectsFollowAnInterceptAndAFunnel() {
    double[] y = random.doubles(60, -1, 1).toArray();
    DoubleUnaryOperator noise = i -> i < 30 ? 0.05 : 3;
    Block<Double> intercept = model.parameter("intercept", normal(0, 10));
    Block<Double> sd = model.parameter("sd", halfCauchy(1));
    Blocks<Double> effect = model.each("effect", 60, (i, v) -> normal(0, v.get(sd)));
    model.observe(
        "y", y, (i, v) -> normal(v.get(intercept) + v.get(effect, i), noise.applyAsDouble(i)));
    DoubleBinaryOperator collapsed =
        (a, s) ->
            normal(0, 10).logDensity(a)
                + halfCauchy(1).logDensity(s)
                + IntStream.range(0, 60)
                    .mapToDouble(
                        i -> normal(a, Math.hypot(s, noise.applyAsDouble(i))).logDensity(y[i]))
                    .sum();
    Summary summary = Summary.of(model.sampler().draws(2000).run().draws());
    assertMean(summary, "intercept", mean(new double[] {-1, 0}, new double[] {1, 2}, collapsed));
    assertMean(
        summary,
        "sd",
        mean(new double[] {0, -1}, new double[] {2, 1}, (s, a) -> collapsed.applyAsDouble(a, s)));
  }
}
