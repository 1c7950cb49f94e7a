package dev.maxdens.proposals;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.targets.BetaMixture;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Means that a rare region carries, over many seeds. The whole grid is the benchmark Tails. A right
 * sampler misses by four errors in under 1 of 500 runs here, so twice in 10 about once in 5,000.
 */
@Tag("long")
class TailsTest {
  private static final int SEEDS = 10;

  private static void assertMeansHold(Sampler sampler, double... exact) {
    int misses = 0;
    double sumOfErrors = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      Summary summary = Summary.of(sampler.draws(10_000).seed(seed).run().draws(), 2);
      assertThat(summary.warnings()).isEmpty();
      double[] errors = new double[exact.length];
      Arrays.setAll(
          errors,
          i ->
              (summary.variables().get(i).mean() - exact[i])
                  / summary.variables().get(i).mcseMean());
      misses += Arrays.stream(errors).anyMatch(error -> Math.abs(error) > 4) ? 1 : 0;
      sumOfErrors += errors[0];
    }
    assertThat(misses).isLessThanOrEqualTo(1);
    assertThat(Math.abs(sumOfErrors) / Math.sqrt(SEEDS)).isLessThan(Exact.LIMIT);
  }

  @ParameterizedTest
  @CsvSource({"0.01, 10", "5e-6, 1.5e-3", "10, 0.003", "0.01, 1e6"})
  void aProbabilityVisitsItsRareRegionAsOftenAsItShould(double a, double b) {
    Beta exact = Beta.of(a, b);
    assertMeansHold(
        Sampler.of(exact::logDensity, Proposals.auto(), Probability.of(0.25)), exact.mean());
  }

  @Test
  void soDoesOneThatIsNoBeta() {
    BetaMixture spikeAndSlab =
        BetaMixture.of(List.of(Beta.of(0.05, 1e5), Beta.of(8, 12)), 0.995, 0.005);
    assertMeansHold(
        Sampler.of(spikeAndSlab, Proposals.auto(), Probability.of(0.25)),
        0.995 * 5e-7 + 0.005 * 0.4);
  }

  @ParameterizedTest
  @CsvSource({"0.005, 1, 10", "5e-6, 1e-3, 1e-4", "2e-4, 2e-4, 2e-4"})
  void soDoesAComponent(double a, double b, double c) {
    Dirichlet exact = Dirichlet.of(a, b, c);
    assertMeansHold(
        Sampler.of(exact::logDensity, SimplexMoves.auto(), Simplex.uniform(3)),
        exact.mean().values());
  }
}
