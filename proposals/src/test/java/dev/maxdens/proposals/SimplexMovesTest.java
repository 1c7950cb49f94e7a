package dev.maxdens.proposals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Probability;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.SamplingException;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Target;
import dev.maxdens.core.math.Logs;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.targets.SimplexTargets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class SimplexMovesTest {
  private static final Dirichlet SKEWED = Dirichlet.of(0.7, 2, 5, 1.3);
  private static final ProposalFactory<Probability> SPLIT =
      Proposals.maxDensity(Scale.concentration(4));
  private static final ProposalFactory<Simplex> JOINT =
      SimplexMoves.joint(Method.MAX_DENSITY, Scale.concentration(10));

  private static Sampler sampler(Target<Simplex> target, Kernel<Simplex> kernel, int size) {
    return Sampler.of(target, kernel, Simplex.uniform(size)).dispersedStarts();
  }

  private static double error(Target<Simplex> target, Kernel<Simplex> kernel) {
    return Exact.worstError(sampler(target, kernel, 4).draws(10_000).run().draws(), SKEWED);
  }

  static Stream<Kernel<Simplex>> moves() {
    return Stream.of(
        JOINT,
        SimplexMoves.joint(Method.MEAN, Scale.concentration(15)),
        SimplexMoves.joint(Method.MAX_DENSITY, Scale.cosineError(0.08)),
        SimplexMoves.pairs(SPLIT),
        SimplexMoves.oneAgainstRest(SPLIT),
        SimplexMoves.auto(),
        Kernel.cycle(List.of(JOINT, SimplexMoves.auto())));
  }

  @ParameterizedTest
  @MethodSource("moves")
  void leavesADirichletInvariant(Kernel<Simplex> move) {
    assertThat(error(SKEWED::logDensity, move)).isLessThan(Exact.LIMIT);
    assertThat(error(SimplexTargets.dirichlet(SKEWED), move)).isLessThan(Exact.LIMIT);
    // The check has the power to see a stray factor in the ratio.
    assertThat(error(x -> SKEWED.logDensity(x) + 0.3 * x.log(1), move)).isGreaterThan(Exact.LIMIT);
  }

  @Test
  void noMoveIsExactWithoutItsHastingsTerm() {
    ProposalFactory<Probability> wrong = Exact.withoutHastings(SPLIT);
    for (Kernel<Simplex> move :
        List.of(
            Exact.withoutHastings(JOINT),
            SimplexMoves.pairs(wrong),
            SimplexMoves.oneAgainstRest(wrong))) {
      assertThat(error(SKEWED::logDensity, move)).isGreaterThan(Exact.LIMIT);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"LLLttt", "tttLLL", "tLtLtL", "tt", "Lt"})
  void autoIsExactForTinyComponentsWhereverTheyStand(String layout) {
    Dirichlet exact =
        Dirichlet.of(layout.chars().mapToDouble(c -> c == 'L' ? 1000 : 0.005).toArray());
    Draws draws =
        sampler(exact::logDensity, SimplexMoves.auto(), exact.size()).draws(5000).run().draws();
    assertThat(Exact.worstError(draws, exact)).isLessThan(Exact.LIMIT);
    assertThat(Summary.of(draws).shortfall(400)).isLessThanOrEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 300})
  void autoConvergesOnShapesFromAHundredthToAThousand(int size) {
    Dirichlet exact =
        Dirichlet.of(
            IntStream.range(0, size)
                .mapToDouble(i -> 0.01 * Math.pow(1e5, i / (size - 1.0)))
                .toArray());
    Draws draws = sampler(x -> exact.logDensity(x), SimplexMoves.auto(), size).run().draws();
    assertThat(Summary.of(draws).variables())
        .allMatch(v -> v.rhat() <= 1.01 && v.essBulk() >= 400 && v.essTail() >= 400);
    assertThat(Exact.worstError(draws, exact)).isLessThan(Exact.LIMIT);
  }

  @Test
  void autoClimbsOutOfAFunnel() {
    // The last two components are tiny together: their sum is Beta(0.1, 1), with mean log −10.
    Draws draws =
        sampler(x -> -1.9 * Logs.sum(x.log(1), x.log(2)), SimplexMoves.auto(), 3)
            .draws(20_000)
            .run()
            .draws();
    assertThat(Exact.error(draws.logs("theta[2]"), -10 - 1)).isLessThan(Exact.LIMIT);
    assertThat(Summary.of(draws).shortfall(400)).isLessThanOrEqualTo(1);
  }

  @Test
  void aChainMayStartOnTheEdgeOfTheSupport() {
    Target<Simplex> halfOrMore = x -> x.value(0) >= 0.5 ? 50 * x.log(1) : Double.NEGATIVE_INFINITY;
    Run run =
        Sampler.of(halfOrMore, SimplexMoves.auto(), Simplex.of(0.5, 0.3, 0.2))
            .chains(200)
            .warmUp(20)
            .draws(1)
            .run();
    assertThat(Arrays.stream(run.draws().values("theta[1]"))).allMatch(chain -> chain[0] >= 0.5);
  }

  @Test
  void aMixtureOfDisjointComponentsHasADirichletPosterior() {
    double[][] components = {{0.5, 0.5, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    Target<Simplex> target =
        SimplexTargets.mixtureWeights(
            components, new double[] {400, 600, 1, 0}, Dirichlet.symmetric(3, 0.1));
    assertThat(
            Exact.worstError(
                sampler(target, SimplexMoves.auto(), 3).draws(10_000).run().draws(),
                Dirichlet.of(1000.1, 1.1, 0.1)))
        .isLessThan(Exact.LIMIT);
  }

  @Test
  void theAuditCatchesATrackerThatDisagreesWithItsTarget() {
    PairTarget mismatched =
        new PairTarget() {
          @Override
          public double logDensity(Simplex state) {
            return SKEWED.logDensity(state);
          }

          @Override
          public Tracker track(Simplex state) {
            return SimplexTargets.dirichlet(Dirichlet.of(0.7, 2, 5, 1.31)).track(state);
          }
        };
    assertThatThrownBy(() -> sampler(mismatched, SimplexMoves.auto(), 4).run())
        .isInstanceOf(SamplingException.class)
        .hasMessageContaining("a full evaluation gives");
  }
}
