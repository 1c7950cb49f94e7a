package dev.maxdens.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryTest {
  private static double[][] ar1(int chains, int length, double phi) {
    RandomGenerator random = new Random(1);
    double[][] draws = new double[chains][length];
    for (double[] chain : draws) {
      chain[0] = random.nextGaussian();
      for (int i = 1; i < length; i++) {
        chain[i] = phi * chain[i - 1] + Math.sqrt(1 - phi * phi) * random.nextGaussian();
      }
    }
    return draws;
  }

  private static Draws draws(Transform transform, double[]... chains) {
    return Draws.of(List.of(new Variable("x", transform)), new double[][][] {chains});
  }

  private static VariableSummary of(double[]... chains) {
    return Summary.of(draws(Transform.IDENTITY, chains)).variable("x");
  }

  private static double[] diagnostics(VariableSummary v) {
    return new double[] {v.essBulk(), v.essTail(), v.rhat()};
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.9, 0.99, -0.3})
  void anAutoregressionHasItsKnownEss(double phi) {
    double count = 400_000;
    double time = (1 + phi) / (1 - phi);
    VariableSummary summary = of(ar1(4, 100_000, phi));
    // Sokal: a sum over M lags has the relative variance 2 (2M + 1) / N, and M is a few times τ.
    double error = Math.sqrt(2 * (2 * 5 * Math.max(time, 1) + 1) / count);
    assertThat(summary.essBulk() * time / count).isCloseTo(1, within(4 * error));
    assertThat(summary.mcseMean() / Math.sqrt(time / count)).isCloseTo(1, within(4 * error));
    assertThat(summary.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-200, 1e300})
  void theScaleOfTheDrawsHasNoEffect(double scale) {
    double[][] chains = ar1(3, 501, 0.6);
    VariableSummary plain = of(chains);
    VariableSummary scaled = of(Moments.map(chains, x -> x * scale));
    assertThat(diagnostics(scaled)).containsExactly(diagnostics(plain), within(1e-9));
    assertThat(scaled.mcseMean() / scale).isCloseTo(plain.mcseMean(), within(1e-12));
  }

  @Test
  void aComponentThatOftenRoundsToOneHasATailEss() {
    UniformRandomProvider random = Seeds.generator(1, "vertices", 0);
    double[][] logs =
        Moments.map(new double[4][1000], x -> Dirichlet.symmetric(3, 2e-4).sample(random).log(0));
    VariableSummary summary = Summary.of(draws(Transform.LOG, logs)).variable("x");
    assertThat(summary.q95()).isEqualTo(1);
    assertThat(summary.essTail()).isGreaterThan(3000);
    assertThat(summary.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1e-7, 1, true",
    "2e-4, 1, true",
    "1, 2e-4, true",
    "0.05, 1, false",
    "1, 0.05, false"
  })
  void aMeanThatRestsOnAFewDrawsGetsAWarning(double a, double b, boolean warned) {
    UniformRandomProvider random = Seeds.generator(1, "rare", 0);
    double[][] logits = Moments.map(new double[4][1000], x -> Beta.of(a, b).sample(random).logit());
    assertThat(Summary.of(draws(Transform.LOGIT, logits)).toString().contains("a few rare draws"))
        .isEqualTo(warned);
  }

  @Test
  void aChainOfAnotherSpreadIsCaughtByFolding() {
    double[][] chains = ar1(4, 1000, 0.1);
    chains[0] = Arrays.stream(chains[0]).map(x -> 3 * x).toArray();
    assertThat(of(chains).rhat()).isGreaterThan(1.1);
  }

  @Test
  void drawsBeyondADoubleAreRankedByTheirLogs() {
    double[][] logs = ar1(3, 501, 0.6);
    double[] expected = diagnostics(of(Moments.map(logs, Math::exp)));
    assertThat(
            diagnostics(
                Summary.of(draws(Transform.LOG, Moments.map(logs, x -> x - 5000))).variable("x")))
        .containsExactly(expected, within(1e-6));
    VariableSummary nearOne =
        Summary.of(draws(Transform.LOGIT, Moments.map(logs, x -> 100 - x))).variable("x");
    assertThat(nearOne.rhat()).isCloseTo(expected[2], within(1e-6));
    assertThat(nearOne.sd() * Math.exp(100))
        .isCloseTo(of(Moments.map(logs, Math::exp)).sd(), within(1e-9));
  }

  @Test
  void undefinedNumbersComeWithTheirReason() {
    Map.of(
            "all draws are equal",
            new double[] {2, 2, 2, 2, 2, 2, 2, 2},
            "NaN or infinite",
            new double[] {1, 2, Double.NaN, 4, 5, 6, 7, 8},
            "fewer than four",
            new double[] {1, 2, 3},
            "fewer than four draws",
            new double[0])
        .forEach(
            (reason, chain) -> {
              assertThat(Arrays.stream(diagnostics(of(chain)))).allMatch(value -> value.isNaN());
              Summary summary = Summary.of(draws(Transform.IDENTITY, chain));
              assertThat(summary.toString()).contains("undefined", reason);
              assertThat(summary.shortfall(1)).isGreaterThan(1);
            });
  }

  @Test
  void aStuckChainIsNamed() {
    double[][] chains = ar1(4, 500, 0);
    Arrays.fill(chains[2], 0.3);
    assertThat(of(chains).warnings())
        .anyMatch(warning -> warning.startsWith("x: chain 3 is stuck"));
  }

  @Test
  void aSingleChainIsSplit() {
    VariableSummary trend = of(IntStream.rangeClosed(1, 100).asDoubleStream().toArray());
    assertThat(trend.rhat()).isGreaterThan(2);
    assertThat(new double[] {trend.mean(), trend.q5(), trend.median(), trend.q95()})
        .containsExactly(new double[] {50.5, 5.95, 50.5, 95.05}, within(1e-12));
    assertThat(trend.warnings())
        .anyMatch(warning -> warning.contains("R-hat is over 1.01"))
        .anyMatch(warning -> warning.contains("ESS is below 100"));
  }

  @Test
  void anAntitheticChainIsCappedAndFlagged() {
    VariableSummary summary = of(ar1(1, 10_000, -0.9));
    assertThat(summary.essBulk()).isEqualTo(40_000);
    assertThat(summary.warnings()).anyMatch(warning -> warning.contains("capped"));
  }

  @Test
  void theFftAgreesWithDirectSums() {
    double[][] chains = ar1(3, 200, 0.8);
    Autocovariance covariance = new Autocovariance(chains);
    assertThat(covariance.byFft(100))
        .containsExactly(
            IntStream.rangeClosed(0, 100).mapToDouble(covariance::at).toArray(), within(1e-12));
    assertThat(Diagnostics.autocorrelation(new double[] {1e-200, 2e-200, 3e-200}, 2))
        .containsExactly(new double[] {1, 0, -0.5}, within(1e-15));
    assertThat(Diagnostics.autocorrelation(new double[] {0.1, 0.1, 0.1}, 2))
        .containsExactly(1, 1, 1);
  }

  @Property(seed = "1", tries = 200)
  void theKsSearchFindsWhatAFullScanDoes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 500) int count) {
    double[] draws = new Random(seed).doubles(count).map(u -> Math.rint(200 * u) / 200).toArray();
    double[] sorted = Arrays.stream(draws).sorted().toArray();
    double scan =
        IntStream.range(0, count)
            .mapToDouble(
                i -> Math.max((i + 1.0) / count - sorted[i], sorted[i] - (double) i / count))
            .max()
            .orElseThrow();
    assertThat(Diagnostics.ksDistance(draws, x -> x)).isEqualTo(scan);
  }
}
