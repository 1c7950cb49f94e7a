package dev.maxdens.diagnostics;

import static dev.maxdens.diagnostics.Simulated.ar1;
import static dev.maxdens.diagnostics.Simulated.count;
import static dev.maxdens.diagnostics.Simulated.draws;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.diagnostics.internal.Pareto;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each light tail here alarms in under 1 run of 1,000, so the allowance of 1 in 40 is exceeded less
 * than once in 1,000. Each bound on hits is four standard errors or more below the measured rate.
 */
class HeavyTailTest {
  private static final int SEEDS = 40;

  /** Four chains that take a new draw with chance {@code moving}, and otherwise repeat the last. */
  private static double[][] chains(
      RandomGenerator random, int length, double moving, ToDoubleFunction<RandomGenerator> draw) {
    double[][] chains = new double[4][length];
    for (double[] chain : chains) {
      for (int i = 0; i < length; i++) {
        chain[i] =
            i == 0 || random.nextDouble() < moving ? draw.applyAsDouble(random) : chain[i - 1];
      }
    }
    return chains;
  }

  private static double student(RandomGenerator random, int degrees) {
    double squares = 0;
    for (int i = 0; i < degrees; i++) {
      squares += Math.pow(random.nextGaussian(), 2);
    }
    return random.nextGaussian() / Math.sqrt(squares / degrees);
  }

  private static double beta(RandomGenerator random, double a, double b) {
    return Transform.LOGIT.toValue(Beta.of(a, b).sample(random::nextLong).logit());
  }

  /** The logs of a Pareto variable of shape {@code k}. */
  private static double[][] logPareto(RandomGenerator random, int length, double k) {
    return chains(random, length, 1, r -> k * r.nextExponential());
  }

  private static boolean warns(Draws draws) {
    return Summary.of(draws).toString().contains("a tail is so heavy");
  }

  private static double shape(DoubleUnaryOperator excess) {
    return Pareto.fit(
            IntStream.range(0, 200)
                .mapToDouble(i -> (i + 0.5) / 200)
                .map(excess)
                .sorted()
                .toArray())
        .shape();
  }

  @Test
  void theShapeIsThatOfLoo() {
    // loo 2.5.1: gpdfit(x, wip = FALSE), with u = (1:200 - 0.5) / 200.
    assertThat(shape(u -> Math.pow(u, -0.7) - 1)).isCloseTo(0.698793421238, within(1e-10));
    assertThat(shape(u -> -Math.log(u))).isCloseTo(0.011092012675, within(1e-10));
    assertThat(shape(u -> 1 - Math.sqrt(u))).isCloseTo(-0.483104825077, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"250, 1", "1000, 1", "1000, 0.4"})
  void lightTailsPass(int length, double moving) {
    Map.<String, ToDoubleFunction<RandomGenerator>>of(
            "exponential", RandomGenerator::nextExponential,
            "log-normal", r -> Math.exp(r.nextGaussian()),
            "Student", r -> student(r, 5),
            "Beta", r -> beta(r, 0.1, 10),
            "spike and slab", r -> beta(r, 0.01, 10),
            "counts", r -> Math.floor(Math.exp(r.nextGaussian())),
            "small distant mode", r -> r.nextGaussian() + (r.nextDouble() < 0.025 ? 20 : 0))
        .forEach(
            (name, draw) ->
                assertThat(
                        count(
                            Finding.HEAVY_TAIL, SEEDS, r -> draws(chains(r, length, moving, draw))))
                    .as(name)
                    .isLessThanOrEqualTo(1));
  }

  @Test
  void hundredsOfCorrelatedLogNormalsPass() {
    RandomGenerator random = new SplittableRandom(1);
    double[][][] variables = new double[300][][];
    for (int v = 0; v < variables.length; v++) {
      variables[v] = Moments.map(ar1(random, 1000, 0.5), Math::exp);
    }
    assertThat(warns(draws(variables))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void eitherTailWithoutAMeanIsCaught(double sign) {
    assertThat(
            count(
                Finding.HEAVY_TAIL,
                SEEDS,
                r -> draws(Moments.map(logPareto(r, 1000, 1), x -> sign * Math.exp(x)))))
        .isGreaterThanOrEqualTo(36);
  }

  @Test
  void aLighterTailIsCaughtWhereChainsLingerInIt() {
    // A Pareto tail cut off at 40 times its least value, as by chains that never got further.
    assertThat(count(Finding.HEAVY_TAIL, 20, r -> cutOff(r, 1))).isLessThanOrEqualTo(1);
    assertThat(count(Finding.HEAVY_TAIL, 20, r -> cutOff(r, 0.1))).isGreaterThanOrEqualTo(15);
  }

  /** Exact chains that leave the outer 5% with chance {@code leaving}, and the rest at once. */
  private static Draws cutOff(RandomGenerator random, double leaving) {
    double[][] chains = new double[4][5000];
    for (double[] chain : chains) {
      double beyond = 0.5;
      for (int i = 0; i < chain.length; i++) {
        double proposed = random.nextDouble();
        boolean crosses = (proposed < 0.05) != (beyond < 0.05);
        if (!crosses || random.nextDouble() < leaving) {
          beyond = proposed;
        }
        chain[i] = Math.pow(beyond + 1e-4, -0.4);
      }
    }
    return draws(chains);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -5000, 500})
  void theScaleHasNoEffectAndTheLogPasses(double logScale) {
    double[][] logs = Moments.map(logPareto(new SplittableRandom(1), 1000, 1), x -> x + logScale);
    assertThat(warns(draws("x", Transform.LOG, logs))).isTrue();
    assertThat(warns(draws(logs))).isFalse();
  }

  @Test
  void boundedVariablesAreLeftToTheWarningOfRareDraws() {
    double[][] logs = logPareto(new SplittableRandom(1), 1000, 1);
    double[][] small = Moments.map(logs, x -> x - 30);
    assertThat(warns(draws("x[1]", Transform.LOG, logs))).isTrue();
    assertThat(warns(draws("x[1]", Transform.LOG, small))).isFalse();
    assertThat(warns(draws("x", Transform.LOGIT, small))).isFalse();
  }

  @Test
  void aHeavyTailDoesNotHoldUpARun() {
    Draws draws = draws("x", Transform.LOG, logPareto(new SplittableRandom(1), 1000, 1));
    assertThat(warns(draws)).isTrue();
    assertThat(Summary.reaches(1000).shortfall(draws)).isLessThan(1);
  }
}
