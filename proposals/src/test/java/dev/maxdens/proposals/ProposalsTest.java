package dev.maxdens.proposals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Acceptance;
import dev.maxdens.core.Beta;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Stepper;
import dev.maxdens.core.Target;
import dev.maxdens.diagnostics.Diagnostics;
import dev.maxdens.proposals.probability.FittedMixture;
import dev.maxdens.proposals.probability.Jump;
import dev.maxdens.proposals.probability.LogitWalk;
import dev.maxdens.targets.BetaMixture;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProposalsTest {
  private static final Beta SKEWED = Beta.of(1.5, 6);

  static List<ProposalFactory<Probability>> strategies() {
    return Stream.of(Scale.variance(0.1), Scale.concentration(5), Scale.adaptiveVariance(0.1))
        .flatMap(
            scale ->
                Stream.of(
                    Proposals.maxDensity(scale), Proposals.mean(scale), Proposals.median(scale)))
        .toList();
  }

  static Stream<ProposalFactory<Probability>> validStrategies() {
    return strategies().stream()
        .filter(strategy -> !strategy.toString().startsWith("mean-variance"));
  }

  private static Run run(Target<Probability> target, Kernel<Probability> kernel, int chains) {
    return Sampler.of(target, kernel, Probability.of(0.25)).chains(chains).draws(10_000).run();
  }

  private static double error(Kernel<Probability> kernel, Beta exact) {
    return Exact.worstError(run(exact::logDensity, kernel, 8).draws().stored("theta"), exact);
  }

  @ParameterizedTest
  @MethodSource("validStrategies")
  void isExactWithTheHastingsTermAndOnlyWithIt(ProposalFactory<Probability> strategy) {
    assertThat(error(strategy, SKEWED)).isLessThan(Exact.LIMIT);
    assertThat(error(Exact.withoutHastings(strategy), SKEWED)).isGreaterThan(Exact.LIMIT);
  }

  @Test
  void meanVarianceNeverReachesTheEdges() {
    double[] draws =
        run(SKEWED::logDensity, Proposals.mean(Scale.variance(0.1)), 1).draws().values("theta")[0];
    assertThat(Arrays.stream(draws).min().orElseThrow()).isBetween(0.5 - Math.sqrt(0.15), 0.15);
  }

  @ParameterizedTest
  @CsvSource({"1.5,6", "0.001,0.001", "9999,0.1", "0.005,3", "3e6,1e9", "1e-10,1e-9"})
  void autoIsExactFromFlatToNeedleSharp(double a, double b) {
    assertThat(error(Proposals.auto(), Beta.of(a, b))).isLessThan(Exact.LIMIT);
  }

  @Test
  void aJumpIsExactWithTheHastingsTermAndOnlyWithIt() {
    ProposalFactory<Probability> jump = state -> new Jump(FittedMixture.of(Beta.of(1, 2)), state);
    assertThat(error(jump, SKEWED)).isLessThan(Exact.LIMIT);
    assertThat(error(Exact.withoutHastings(jump), SKEWED)).isGreaterThan(Exact.LIMIT);
  }

  @Test
  void theScatteredDrawsOfAJumpAloneAreExact() {
    // The fit lies where the target is not, and the target spans many octaves on both sides.
    ProposalFactory<Probability> jump =
        state -> new Jump(FittedMixture.of(Beta.of(1e6, 1e6)), state);
    Beta wide = Beta.of(0.02, 0.1);
    Function<Kernel<Probability>, double[][]> logits =
        kernel ->
            Sampler.of(wide::logDensity, kernel, Probability.of(0.25))
                .draws(100_000)
                .run()
                .draws()
                .stored("theta");
    assertThat(Exact.worstError(logits.apply(jump), wide)).isLessThan(Exact.LIMIT);
    assertThat(Exact.worstError(logits.apply(Exact.withoutHastings(jump)), wide))
        .isGreaterThan(Exact.LIMIT);
  }

  @Test
  void theLogitWalkIsExactWithItsJacobianAndOnlyWithIt() {
    assertThat(error(LogitWalk.kernel(), SKEWED)).isLessThan(Exact.LIMIT);
    Target<Probability> without = x -> SKEWED.logDensity(x) - x.log() - x.logComplement();
    assertThat(
            Exact.worstError(run(without, LogitWalk.kernel(), 8).draws().stored("theta"), SKEWED))
        .isGreaterThan(Exact.LIMIT);
  }

  @Test
  void autoKeepsADistantModeWithinReach() {
    BetaMixture twoModes = BetaMixture.of(List.of(Beta.of(10, 90), Beta.of(90, 10)), 0.7, 0.3);
    for (int seed = 1; seed <= 10; seed++) {
      Draws draws =
          Sampler.of(twoModes, Proposals.auto(), Probability.of(0.25))
              .draws(5000)
              .seed(seed)
              .run()
              .draws();
      assertThat(Exact.error(draws.values("theta"), 0.7 * 0.1 + 0.3 * 0.9)).isLessThan(Exact.LIMIT);
    }
  }

  @Test
  void aStepperKeepsNoProposalBetweenCalls() {
    Beta[] conditional = new Beta[1];
    ProposalFactory<Probability> exact = state -> conditional[0];
    Stepper<Probability> stepper = exact.stepper(0);
    RandomGenerator random = new SplittableRandom(1);
    Probability p = Probability.of(0.5);
    for (int k = 0; k < 100; k++) {
      conditional[0] = SKEWED.posterior(k % 2 * 10, 10);
      p = stepper.step(conditional[0]::logDensity, p, random);
    }
    assertThat(stepper.acceptance().get(0).rate()).isEqualTo(1);
  }

  @Test
  void mixturesAndCyclesAreExact() {
    List<Kernel<Probability>> kernels =
        List.of(Proposals.auto(), Proposals.mean(Scale.concentration(5)));
    assertThat(error(Kernel.cycle(kernels), SKEWED)).isLessThan(Exact.LIMIT);
    assertThat(error(Kernel.mix(kernels, 1, 3), SKEWED)).isLessThan(Exact.LIMIT);
    Acceptance second = run(SKEWED::logDensity, Kernel.mix(kernels, 1, 3), 1).acceptance().get(3);
    assertThat(second.move()).isEqualTo("75%: mean-concentration(5)");
    assertThat((double) second.proposed())
        .isCloseTo(7500, within(Exact.LIMIT * Math.sqrt(7500 * 0.25)));
  }

  static Stream<BetaMixture> paperTargets() {
    return Stream.of(BetaMixture.A, BetaMixture.B, BetaMixture.C, BetaMixture.D);
  }

  @ParameterizedTest
  @MethodSource("paperTargets")
  void autoBeatsEveryHandSetStrategy(BetaMixture target) {
    // Each takes one target evaluation a step, so equal lengths make the comparison fair.
    ToDoubleFunction<Kernel<Probability>> ess =
        kernel -> Diagnostics.essBulk(run(target, kernel, 4).draws(), "theta");
    assertThat(ess.applyAsDouble(Proposals.auto()))
        .isGreaterThan(strategies().stream().mapToDouble(ess).max().orElseThrow());
  }

  @Test
  void aStepperFollowsAConditionalThatChanges() {
    // k | p ~ Binomial(20, p) and p | k ~ Beta(a + k, b + 20 − k) leave p ~ Beta(a, b).
    RandomGenerator random = new SplittableRandom(1);
    Stepper<Probability> stepper = Proposals.auto().stepper(1000);
    long[] k = new long[1];
    Target<Probability> conditional = p -> SKEWED.posterior(k[0], 20).logDensity(p);
    Probability p = Probability.of(0.5);
    double[] logits = new double[100_000];
    for (int i = -1000; i < logits.length; i++) {
      double chance = p.value();
      k[0] = random.doubles(20).filter(u -> u < chance).count();
      p = stepper.step(conditional, p, random);
      logits[Math.max(i, 0)] = p.logit();
    }
    assertThat(Exact.worstError(new double[][] {logits}, SKEWED)).isLessThan(Exact.LIMIT);
    assertThat(stepper.acceptance().stream().mapToLong(Acceptance::proposed).sum())
        .isEqualTo(logits.length);
  }

  @Test
  void withoutWarmUpMostStepsAreLocal() {
    Run run =
        Sampler.of(Beta.of(300, 700)::logDensity, Proposals.auto(), Probability.of(0.3))
            .warmUp(0)
            .chains(1)
            .run();
    assertThat(run.acceptance())
        .anyMatch(move -> move.move().equals("auto local") && move.proposed() > 700);
  }
}
