package dev.maxdens.diagnostics;

import static dev.maxdens.diagnostics.Simulated.ar1;
import static dev.maxdens.diagnostics.Simulated.count;
import static dev.maxdens.diagnostics.Simulated.draws;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Draws;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Slow chains here are taken for modes in at most 1 run of 200, and modes are missed no more often,
 * so an allowance of 3 in 50 is exceeded about once in 10,000.
 */
class ModesTest {
  private static final int SEEDS = 50;
  private static final int ALLOWED = 3;
  private static final int LENGTH = 1000;

  /** Joins a component whose memory is {@code runs} times the run with independent noise. */
  private static double[][] slowAndFast(
      RandomGenerator random, double runs, DoubleBinaryOperator join) {
    double[][] chains = ar1(random, LENGTH, Math.exp(-1 / (runs * LENGTH)));
    return Moments.map(chains, slow -> join.applyAsDouble(slow, random.nextGaussian()));
  }

  private static double[][] firstShifted(RandomGenerator random, double gap) {
    double[][] chains = ar1(random, LENGTH, 0.3);
    chains[0] = Arrays.stream(chains[0]).map(x -> x + gap).toArray();
    return chains;
  }

  private static void assertOnlySlow(Function<RandomGenerator, Draws> run) {
    assertThat(count(Finding.HIGH_RHAT, SEEDS, run)).isGreaterThan(SEEDS / 2);
    assertThat(count(Finding.APART, SEEDS, run)).isLessThanOrEqualTo(ALLOWED);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.3", "10, 0.3", "10, 1", "10, 3", "100, 0.3"})
  void aSlowComponentUnderFastNoiseIsNoMode(double runs, double sd) {
    assertOnlySlow(r -> draws(slowAndFast(r, runs, (slow, noise) -> sd * slow + noise)));
  }

  @Test
  void aFunnelsChildIsNoMode() {
    assertOnlySlow(r -> draws(slowAndFast(r, 10, (slow, noise) -> Math.exp(1.5 * slow) * noise)));
  }

  @Test
  void aChainThatWandersInATailIsNoMode() {
    assertOnlySlow(
        r -> {
          double[][] chains = ar1(r, LENGTH, 0.3);
          chains[0] = Moments.map(ar1(r, LENGTH, 0.999), x -> 50 + 5 * x)[0];
          return draws(chains);
        });
  }

  @ParameterizedTest
  @CsvSource({"6", "-6", "1000"})
  void separateModesAreNamed(double gap) {
    assertThat(count(Finding.APART, SEEDS, r -> draws(firstShifted(r, gap))))
        .isGreaterThanOrEqualTo(SEEDS - ALLOWED);
  }

  @Test
  void aPlainlySlowVariableCastsDoubtOnModesInAnother() {
    assertOnlySlow(r -> draws(firstShifted(r, 6), ar1(r, LENGTH, 0.999)));
  }

  @Test
  void modesInOneVariableExplainASmallerGapInAnother() {
    RandomGenerator random = new SplittableRandom(1);
    double[][] overlapping = firstShifted(random, 1);
    assertThat(Summary.of(draws(overlapping)).toString()).doesNotContain("tempered()");
    assertThat(Summary.of(draws(overlapping, firstShifted(random, 6))).warnings())
        .anyMatch(warning -> warning.startsWith("x0, x1: ") && warning.contains("tempered()"));
  }
}
