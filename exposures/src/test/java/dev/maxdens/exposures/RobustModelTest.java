package dev.maxdens.exposures;

import static dev.maxdens.models.Families.negativeBinomial;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Proposal;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.core.support.Workers;
import dev.maxdens.diagnostics.Diagnostics;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.proposals.SimplexMoves;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class RobustModelTest {
  private static final double[] COUNTS = {
    73, 105, 57, 41, 9, 28, 27, 22, 57, 61, 98, 88, 34, 19, 4, 21, 52, 49, 70, 55, 81, 37, 30, 12
  };

  /** Waves of several lengths, as in benchmarks/robust.R. */
  private static double[][] signatures(int count) {
    double[][] signatures = new double[count][];
    Arrays.setAll(
        signatures,
        k ->
            Simplex.ofLogs(
                    IntStream.rangeClosed(1, 24)
                        .mapToDouble(
                            m -> Math.log(1.2 + Math.sin(m * (0.5 + 0.1 * (k + 1) * (k + 1)))))
                        .toArray())
                .values());
    return signatures;
  }

  @Test
  void agreesWithALongRunOfStan() throws IOException {
    Summary summary =
        Summary.of(
            new RobustModel(signatures(4), COUNTS, WeightPrior.dirichlet(4, 0.125))
                .sampler(1)
                .draws(5000)
                .run()
                .draws());
    Path reference =
        Path.of(System.getProperty("maxdens.root"), "exposures/src/test/resources/robust-stan.csv");
    assertThat(Files.readAllLines(reference).stream().skip(1).map(line -> line.split(",")))
        .hasSize(6)
        .allSatisfy(
            row -> {
              VariableSummary own = summary.variable(row[0]);
              double error = Math.hypot(own.mcseMean(), Double.parseDouble(row[2]));
              assertThat(own.mean())
                  .as(row[0])
                  .isCloseTo(Double.parseDouble(row[1]), within(4 * error));
            });
  }

  @Test
  void ninetyPercentIntervalsCoverNinetyPercentOfTruthsFromThePrior() {
    int size = 6;
    int samples = 200;
    double[][] signatures = signatures(size);
    List<double[]> covered =
        Workers.of(2)
            .map(
                samples,
                s -> {
                  UniformRandomProvider random = Seeds.generator(1, "sample", s);
                  Simplex x = Dirichlet.symmetric(size, 0.5 / size).sample(random);
                  double logDispersion =
                      random.nextDouble(
                          Math.log(RobustModel.LEAST_DISPERSION),
                          Math.log(RobustModel.MOST_DISPERSION));
                  double[] means = new double[24];
                  double total = Math.exp(random.nextDouble(5, 9));
                  IntStream.range(0, size)
                      .forEach(k -> Vectors.add(means, total * x.value(k), signatures[k]));
                  double[] counts =
                      Arrays.stream(means)
                          .map(
                              mean ->
                                  negativeBinomial(mean, Math.exp(-logDispersion)).sample(random))
                          .toArray();
                  Draws draws =
                      new RobustModel(signatures, counts, WeightPrior.dirichlet(size, 0.5 / size))
                          .sampler(s)
                          .chains(1)
                          .warmUp(200)
                          .draws(500)
                          .seed(s)
                          .run()
                          .draws();
                  return new double[] {
                    IntStream.range(0, size)
                            .mapToDouble(k -> covers(draws, "x[" + (k + 1) + "]", x.value(k)))
                            .sum()
                        / size,
                    covers(draws, RobustModel.LOG_DISPERSION, logDispersion)
                  };
                });
    for (int part : new int[] {0, 1}) {
      double mean = covered.stream().mapToDouble(shares -> shares[part]).sum() / samples;
      double error =
          Math.sqrt(covered.stream().mapToDouble(shares -> Math.pow(shares[part] - mean, 2)).sum())
              / samples;
      System.out.println(
          "Coverage of the robust model's 90% intervals: "
              + Text.number(mean)
              + " +- "
              + Text.number(error, 2));
      assertThat(mean).isCloseTo(0.9, within(4 * error));
    }
  }

  private static double covers(Draws draws, String name, double truth) {
    return Diagnostics.quantile(draws, name, 0.05) <= truth
            && truth <= Diagnostics.quantile(draws, name, 0.95)
        ? 1
        : 0;
  }

  /** Its stand-in, its prior and its least squares are all made for other targets than this one. */
  @Test
  void regroupingKeepsADirichletOnlyWithItsHastingsTerm() {
    Dirichlet exact = Dirichlet.of(0.1, 0.1, 0.3, 0.1, 4);
    double[][] residuals = signatures(5);
    Arrays.stream(residuals).forEach(row -> Arrays.setAll(row, m -> 40 * row[m] - 40.0 / 24));
    Regrouping regrouping =
        new Regrouping(
            Dirichlet.of(0.1, 0.2, 0.1, 0.1, 2)::logDensity,
            residuals,
            new WeightPrior(5, 0.1, (k, log) -> (k - 2) * Math.exp(log)));
    ProposalFactory<Simplex> careless =
        state ->
            new Proposal<>() {
              @Override
              public Simplex sample(UniformRandomProvider random) {
                return regrouping.at(state).sample(random);
              }

              @Override
              public double logDensity(Simplex next) {
                return 0;
              }
            };
    assertThat(worstError(exact, regrouping)).isLessThan(4.5);
    assertThat(worstError(exact, careless)).isGreaterThan(4.5);
  }

  private static double worstError(Dirichlet exact, ProposalFactory<Simplex> factory) {
    Kernel<Simplex> kernel = Kernel.mix(List.of(SimplexMoves.auto(), factory), 1, 20);
    List<VariableSummary> found =
        Summary.of(
                Sampler.of(exact::logDensity, kernel, Simplex.uniform(5))
                    .draws(20_000)
                    .run()
                    .draws())
            .variables();
    return IntStream.range(0, 5)
        .mapToDouble(
            k -> Math.abs(found.get(k).mean() - exact.mean().value(k)) / found.get(k).mcseMean())
        .max()
        .orElseThrow();
  }
}
