package dev.maxdens.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Seeds;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BetaTest {
  private static final int DRAWS = 50_000;

  /** By Kolmogorov's limit, right draws exceed this once in 100,000 times. */
  private static final double KS_LIMIT = 2.47 / Math.sqrt(DRAWS);

  @ParameterizedTest
  @CsvSource({
    "0.001,0.001",
    "9999,0.1",
    "1e-10,1e-9",
    "2,5",
    "0.3,0.6",
    "0.7,0.6",
    "1,1e200",
    "1e14,3e14",
    "1e-300,1"
  })
  void drawsHaveFiniteDensitiesAndTheRightDistribution(double a, double b) {
    Beta beta = Beta.of(a, b);
    List<Probability> draws = draws(beta);
    assertThat(draws).allMatch(x -> Double.isFinite(beta.logDensity(x)));
    assertThat(ks(draws, beta::cdf)).isLessThan(KS_LIMIT);
    assertThat(ks(draws, Beta.of(1.2 * a, b)::cdf)).isGreaterThan(KS_LIMIT);
  }

  @Test
  void theLogitOfTinyShapesIsAnAsymmetricLaplace() {
    double a = 1e-10;
    double b = 1e-9;
    assertThat(
            ks(
                draws(Beta.of(a, b)),
                x ->
                    x.logit() < 0
                        ? b / (a + b) * Math.exp(a * x.logit())
                        : 1 - a / (a + b) * Math.exp(-b * x.logit())))
        .isLessThan(KS_LIMIT);
  }

  @Test
  void dirichletMarginalsAreBetas() {
    Dirichlet dirichlet = Dirichlet.of(0.001, 0.002, 0.001);
    UniformRandomProvider random = Seeds.generator(1, "", 0);
    List<Probability> firsts =
        Stream.generate(() -> dirichlet.sample(random))
            .limit(DRAWS)
            .map(x -> Probability.ofLogit(x.log(0) - Logs.sum(x.log(1), x.log(2))))
            .toList();
    assertThat(ks(firsts, Beta.of(0.001, 0.003)::cdf)).isLessThan(KS_LIMIT);
    assertThat(Dirichlet.of(2, 5).logDensity(Simplex.of(0.2, 0.8)))
        .isCloseTo(Math.log(30 * 0.2 * Math.pow(0.8, 4)), within(1e-13));
  }

  @Test
  void quantilesKeepTheirRelativeAccuracy() {
    assertThat(Beta.of(0.01, 109.99).quantile(0.5).value()).isCloseTo(4.1e-33, withinPercentage(2));
    // Beta(a, 1) has the distribution function x^a.
    assertThat(Beta.of(1e-6, 1).quantile(0.3).log())
        .isCloseTo(1e6 * Math.log(0.3), withinPercentage(1e-10));
    assertThat(Beta.of(1, 1e-6).quantile(0.7).logComplement())
        .isCloseTo(1e6 * Math.log(0.3), withinPercentage(1e-10));
  }

  @Test
  void theSeriesForHugeShapesMeetsTheContinuedFraction() {
    Beta beta = Beta.of(1.01e7, 5e9);
    for (double level : new double[] {0.001, 0.5, 0.9}) {
      assertThat(RegularizedBeta.value(beta.quantile(level).value(), beta.a(), beta.b()))
          .isCloseTo(level, within(1e-8));
    }
  }

  @Test
  void intervalsAreRightForEveryShape() {
    assertThat(Beta.of(0.05, 1).equalTailedInterval(0.95).lower())
        .isCloseTo(Math.pow(0.025, 20), withinPercentage(1e-9));
    Interval falling = Beta.of(0.001, 1).highestDensityInterval(0.9);
    assertThat(falling.lower()).isZero();
    assertThat(falling.upper()).isCloseTo(Math.pow(0.9, 1000), withinPercentage(1e-8));
    assertThat(Beta.of(3, 0.5).highestDensityInterval(0.9).upper()).isEqualTo(1);
    assertThat(Beta.of(0.2, 0.5).highestDensityInterval(0.9).lower()).isZero();
    for (Beta beta :
        List.of(Beta.of(1, 1).posterior(3, 100), Beta.of(1.02, 50), Beta.of(2, 1e30))) {
      Interval interval = beta.highestDensityInterval(0.95);
      Probability lower = Probability.of(interval.lower());
      Probability upper = Probability.of(interval.upper());
      assertThat(beta.cdf(upper) - beta.cdf(lower)).isCloseTo(0.95, within(1e-10));
      assertThat(beta.logDensity(lower)).isCloseTo(beta.logDensity(upper), within(1e-8));
    }
    assertThatThrownBy(() -> Beta.of(1, 1).posterior(5, 3)).hasMessageContaining("events");
    assertThatThrownBy(() -> Beta.of(Double.NaN, 1)).hasMessageContaining("shape a");
  }

  private static List<Probability> draws(Beta beta) {
    UniformRandomProvider random = Seeds.generator(1, beta.toString(), 0);
    return Stream.generate(() -> beta.sample(random)).limit(DRAWS).toList();
  }

  private static double ks(List<Probability> draws, ToDoubleFunction<Probability> cdf) {
    double[] levels = draws.stream().mapToDouble(cdf).sorted().toArray();
    return IntStream.range(0, DRAWS)
        .mapToDouble(i -> Math.max((i + 1.0) / DRAWS - levels[i], levels[i] - (double) i / DRAWS))
        .max()
        .orElseThrow();
  }
}
