package dev.maxdens.proposals;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Draws;
import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Target;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.Diagnostics;
import dev.maxdens.targets.SimplexTargets;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the self-tuning kernel gets from an evaluation. These are counts, and depend on no clock.
 */
@Tag("long")
class AutoSimplexTest {
  private static Run run(Target<Simplex> target, int size) {
    return Sampler.of(target, SimplexMoves.auto(), Simplex.uniform(size))
        .dispersedStarts()
        .draws(10_000)
        .run();
  }

  private static double essPerThousandEvaluations(Run run) {
    Draws draws = run.draws();
    return 1000
        * draws.variables().stream()
            .mapToDouble(v -> Diagnostics.essBulk(draws, v.name()))
            .min()
            .orElseThrow()
        / run.evaluations();
  }

  @ParameterizedTest
  @CsvSource({"2, 500", "4, 200", "20, 50"})
  void aMultinomialPosteriorTakesFewEvaluations(int size, double least) {
    Dirichlet exact =
        Dirichlet.of(IntStream.range(0, size).mapToDouble(i -> 150 + 61 * i).toArray());
    LongAdder calls = new LongAdder();
    Run run =
        run(
            x -> {
              calls.increment();
              return exact.logDensity(x);
            },
            size);
    assertThat(run.evaluations()).isEqualTo(calls.sum());
    assertThat(essPerThousandEvaluations(run)).isGreaterThan(least);
    assertThat(Exact.worstError(run.draws(), exact)).isLessThan(Exact.LIMIT);
    assertThat(run.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRidgeOfFourComponentsIsFollowed(boolean withShortcut) {
    // A 2 × 2 table of which only the margins were seen. The first cell is uniform up to 0.3.
    double[][] cells = {{1, 0, 1, 0}, {1, 0, 0, 1}, {0, 1, 1, 0}, {0, 1, 0, 1}};
    PairTarget margins =
        SimplexTargets.mixtureWeights(
            cells, new double[] {3e4, 7e4, 4e4, 6e4}, Dirichlet.symmetric(4, 1));
    Run run = run(withShortcut ? margins : margins::logDensity, 4);
    assertThat(essPerThousandEvaluations(run)).isGreaterThan(60);
    assertThat(Exact.error(run.draws().values("theta[1]"), 0.1500055)).isLessThan(Exact.LIMIT);
  }

  @Test
  void tenThousandComponentsAreTunedAndSampled() {
    Dirichlet exact =
        Dirichlet.of(IntStream.range(0, 10_000).mapToDouble(i -> 0.5 + i % 7).toArray());
    Draws draws =
        Sampler.of(
                SimplexTargets.dirichlet(exact), SimplexMoves.auto(), Simplex.uniform(exact.size()))
            .chains(1)
            .warmUp(60)
            .draws(100)
            .run()
            .draws();
    // The components of shape 0.5 together are Beta distributed, and started far from that.
    double[] total = new double[draws.length()];
    for (int i = 0; i < exact.size(); i += 7) {
      Vectors.add(total, 1, draws.values("theta[" + (i + 1) + "]")[0]);
    }
    assertThat(Exact.error(new double[][] {total}, 1429 * 0.5 / exact.concentration()))
        .isLessThan(Exact.LIMIT);
  }
}
