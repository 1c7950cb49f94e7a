package dev.maxdens.proposals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Transform;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class BetaSolverTest {
  private static final int SCAN_POINTS = 1500;

  @ParameterizedTest
  @CsvFileSource(resources = "/beta_parameters.csv", numLinesToSkip = 2)
  void matchesTheReference(
      String method, String scale, double value, double location, double a, double b) {
    Beta beta =
        (method.equals("median") ? Method.MEDIAN : Method.MAX_DENSITY)
            .beta(
                Probability.of(location),
                scale.equals("variance") ? Scale.variance(value) : Scale.concentration(value));
    assertThat(beta.a() / a).isCloseTo(1, within(1e-8));
    assertThat(beta.b() / b).isCloseTo(1, within(1e-8));
  }

  private static Arbitrary<Double> logUniform(double from, double to) {
    return Arbitraries.integers()
        .between(0, 1_000_000)
        .withDistribution(net.jqwik.api.RandomDistribution.uniform())
        .map(i -> from * Math.pow(to / from, i / 1e6));
  }

  @Provide
  Arbitrary<Probability> locations() {
    return Arbitraries.oneOf(logUniform(Math.log(2), 1e6), logUniform(Math.log(2), 20))
        .map(minusLog -> Probability.ofLog(-minusLog));
  }

  @Provide
  Arbitrary<Double> variances() {
    return Arbitraries.oneOf(
        logUniform(1e-12, 0.2499), logUniform(1e-4, 0.24).map(gap -> 0.25 - gap));
  }

  @Provide
  Arbitrary<Double> concentrations() {
    return logUniform(1e-4, 1e10);
  }

  @Property(seed = "1", tries = 2000)
  void findsTheGlobalMaximumUnderAVariance(
      @ForAll("locations") Probability c, @ForAll("variances") double v) {
    Beta beta = solveBothSides(Method.MAX_DENSITY, c, Scale.variance(v));
    assertThat(beta.variance() / v).isCloseTo(1, within(1e-12));
    // The curve by its concentration, which has two means for each, and not as the solver has it.
    double largest = 1 / (4 * v) - 1;
    assertUnbeaten(
        beta,
        c,
        scan()
            .boxed()
            .flatMap(
                share -> {
                  double alpha = largest * share;
                  double product = v * (alpha + 1);
                  double mean = 2 * product / (1 + Math.sqrt(Math.max(0, 1 - 4 * product)));
                  return Stream.of(
                      Beta.of(alpha * mean, alpha * (1 - mean)),
                      Beta.of(alpha * (1 - mean), alpha * mean));
                }));
  }

  @Property(seed = "2", tries = 2000)
  void findsTheGlobalMaximumUnderAConcentration(
      @ForAll("locations") Probability c, @ForAll("concentrations") double alpha) {
    Beta beta = solveBothSides(Method.MAX_DENSITY, c, Scale.concentration(alpha));
    assertThat((beta.a() + beta.b()) / alpha).isCloseTo(1, within(1e-14));
    assertUnbeaten(beta, c, scan().mapToObj(share -> Beta.of(alpha * share, alpha * (1 - share))));
  }

  @Property(seed = "3", tries = 500)
  void theMedianIsAtTheLocation(
      @ForAll("locations") Probability c,
      @ForAll("variances") double v,
      @ForAll("concentrations") double alpha) {
    for (Scale scale :
        List.of(Scale.variance(v), Scale.concentration(alpha), Scale.adaptiveVariance(v))) {
      assertThat(solveBothSides(Method.MEDIAN, c, scale).cdf(c)).isCloseTo(0.5, within(1e-7));
    }
  }

  @Property(seed = "4", tries = 300)
  void theTableFollowsTheSolver(@ForAll("locations") Probability c, @ForAll("variances") double v) {
    for (Scale scale : List.of(Scale.variance(v), Scale.adaptiveVariance(v))) {
      Beta exact = Method.MAX_DENSITY.beta(c.complement(), scale);
      Beta tabulated = (Beta) Proposals.maxDensity(scale).at(c.complement());
      assertThat(tabulated.a() / exact.a()).isCloseTo(1, within(1e-3));
      assertThat(tabulated.b() / exact.b()).isCloseTo(1, within(1e-3));
    }
  }

  @Test
  void theMeanMethodSaysWhereItHasNoAnswer() {
    assertThat(Method.MEAN.beta(Probability.of(0.5), Scale.variance(0.05)))
        .isEqualTo(Beta.of(2, 2));
    assertThat(Proposals.mean(Scale.variance(0.1)).at(Probability.of(0.01))).isNull();
    assertThatThrownBy(() -> Method.MEAN.beta(Probability.of(0.01), Scale.variance(0.1)))
        .hasMessageContaining("(0.1127, 0.8872");
    assertThatThrownBy(() -> Scale.variance(0.25)).hasMessageContaining("(0, 0.25)");
    assertThatThrownBy(() -> Proposals.maxDensity(Scale.cosineError(0.1)))
        .hasMessageContaining("a Beta takes");
  }

  private static Beta solveBothSides(Method method, Probability c, Scale scale) {
    Beta beta = method.beta(c, scale);
    assertThat(method.beta(c.complement(), scale)).isEqualTo(Beta.of(beta.b(), beta.a()));
    return beta;
  }

  /** Shares of (0, 1) that crowd toward both ends. */
  private static DoubleStream scan() {
    return IntStream.range(0, SCAN_POINTS)
        .mapToDouble(i -> Transform.LOGIT.toValue(-45 + 70.0 * i / SCAN_POINTS));
  }

  private static void assertUnbeaten(Beta beta, Probability c, Stream<Beta> rivals) {
    double rounding = 1e-14 * (1 + Math.abs(c.log())) * (10 + beta.a());
    assertThat(rivals.mapToDouble(rival -> rival.logDensity(c)).max().orElseThrow())
        .isLessThanOrEqualTo(beta.logDensity(c) + rounding);
  }
}
