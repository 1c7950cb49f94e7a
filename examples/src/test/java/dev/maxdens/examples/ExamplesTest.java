package dev.maxdens.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Workers;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.models.Model;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import dev.maxdens.targets.BetaMixture;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class ExamplesTest {
  /** Uniform ranks exceed this χ² on nine degrees of freedom once in 10,000 times. */
  private static final double CHI_SQUARED_LIMIT = 33.7;

  private static final int BINS = 10;
  private static final int REPLICATIONS = 500;

  /** A right sampler misses by more than 4.5 Monte Carlo errors once in 150,000 times. */
  private static void assertMean(Draws draws, String name, double exact) {
    VariableSummary summary = Summary.of(draws).variable(name);
    assertThat(summary.essBulk()).isGreaterThan(400);
    assertThat(summary.mean()).isCloseTo(exact, within(4.5 * summary.mcseMean()));
  }

  /** Returns the mean of p under a density on (0, 1), by quadrature over its logit. */
  private static double meanUnder(ToDoubleFunction<Probability> density) {
    double mass = 0;
    double moment = 0;
    for (double logit = -25; logit < 5; logit += 0.02) {
      Probability p = Probability.ofLogit(logit);
      double weight = density.applyAsDouble(p) * p.value() * p.complement().value();
      mass += weight;
      moment += weight * p.value();
    }
    return moment / mass;
  }

  @Test
  void theHierarchicalModelMatchesQuadrature() {
    Beta prior = Method.MAX_DENSITY.beta(Probability.of(0.001), Scale.concentration(10));
    double exact =
        meanUnder(
            mean ->
                IntStream.range(-50, 100)
                    .mapToDouble(
                        i -> {
                          double kappa = Math.exp(i / 10.0);
                          double a = kappa * mean.value();
                          double log = prior.logDensity(mean) - kappa / 1000;
                          for (int site = 0; site < RareEvents.EVENTS.length; site++) {
                            log +=
                                LogBeta.value(
                                        a + RareEvents.EVENTS[site],
                                        kappa
                                            - a
                                            + RareEvents.TRIALS[site]
                                            - RareEvents.EVENTS[site])
                                    - LogBeta.value(a, kappa - a);
                          }
                          return kappa * Math.exp(log);
                        })
                    .sum());
    assertMean(
        RareEvents.model().sampler().dispersedStarts().draws(20_000).run().draws(),
        "per_million",
        1e6 * exact);
  }

  @Test
  void theGibbsLoopMatchesQuadrature() {
    double exact =
        meanUnder(
            p ->
                Math.exp(
                    GibbsLoop.logPrior(p)
                        + GibbsLoop.POSITIVE * Math.log(0.01 + 0.99 * p.value())
                        + (GibbsLoop.TESTED - GibbsLoop.POSITIVE) * p.logComplement()));
    assertMean(GibbsLoop.sample(100_000), "prevalence", exact);
  }

  @Test
  void theDirichletLaplaceModelMatchesImportanceSampling() {
    double[] y = {3, 0.5};
    Model model = Shrinkage.model(y);
    double[][] prior = model.drawPrior(400_000, 1).array("theta")[0];
    double mass = 0;
    double moment = 0;
    for (double[] theta : prior) {
      double weight =
          Math.exp(-Math.pow(theta[0] - y[0], 2) / 2 - Math.pow(theta[1] - y[1], 2) / 2);
      mass += weight;
      moment += weight * theta[0];
    }
    assertMean(model.sampler().run().draws(), "theta[1]", moment / mass);
  }

  @Test
  void anOwnProposalIsExact() {
    assertMean(
        Sampler.of(BetaMixture.C, OwnProposal.kernel(), Probability.of(0.25))
            .draws(10_000)
            .run()
            .draws(),
        "theta",
        0.75 * 2 / 7 + 0.25 * 10 / 12);
  }

  @Test
  void theCompositionPassesSimulationBasedCalibration() {
    assertThat(worstChiSquared(example -> {})).isLessThan(CHI_SQUARED_LIMIT);
  }

  @Test
  void calibrationFailsWithoutTheJacobianOfThePositiveBlock() {
    assertThat(
            worstChiSquared(
                example -> example.model.term(v -> -Math.log(v.get(example.kappa)), example.kappa)))
        .isGreaterThan(CHI_SQUARED_LIMIT);
  }

  /** Draws truths from the prior and data from those, and ranks each truth among its posterior. */
  private static double worstChiSquared(Consumer<Composition> change) {
    List<String> names = List.of("mean[1]", "mean[2]", "mean[3]", "kappa");
    List<int[]> ranks =
        Workers.of(2)
            .map(
                REPLICATIONS,
                replication -> {
                  UniformRandomProvider random = Seeds.generator(1, "truth", replication);
                  Simplex mean = Dirichlet.symmetric(3, 0.5).sample(random);
                  double kappa = 20 * Variates.exponential(random);
                  int[][] counts = new int[4][3];
                  for (int[] group : counts) {
                    double[] own =
                        Method.MEAN
                            .dirichlet(mean, Scale.concentration(kappa))
                            .sample(random)
                            .values();
                    IntStream.range(0, 25).forEach(n -> group[Variates.index(own, random)]++);
                  }
                  Composition example = new Composition(counts);
                  change.accept(example);
                  Draws draws =
                      example
                          .model
                          .sampler()
                          .chains(1)
                          .warmUp(150)
                          .draws(BINS - 1)
                          .thin(20)
                          .seed(replication)
                          .run()
                          .draws();
                  double[] truth = {mean.value(0), mean.value(1), mean.value(2), kappa};
                  return IntStream.range(0, truth.length)
                      .map(
                          v ->
                              (int)
                                  Arrays.stream(draws.values(names.get(v))[0])
                                      .filter(draw -> draw < truth[v])
                                      .count())
                      .toArray();
                });
    double expected = (double) REPLICATIONS / BINS;
    double worst =
        IntStream.range(0, names.size())
            .mapToDouble(
                v ->
                    IntStream.range(0, BINS)
                        .mapToDouble(
                            bin ->
                                Math.pow(
                                        ranks.stream().filter(rank -> rank[v] == bin).count()
                                            - expected,
                                        2)
                                    / expected)
                        .sum())
            .max()
            .orElseThrow();
    System.out.println("Largest chi-squared of the ranks: " + Text.number(worst));
    return worst;
  }

  @Test
  void everyExampleRunsWithoutAWarning(@TempDir Path folder) throws IOException {
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      List.<Consumer<String[]>>of(
              QuickStart::main,
              OneProbability::main,
              RareEvents::main,
              Composition::main,
              GibbsLoop::main,
              OwnProposal::main,
              Mixture::main,
              Topics::main,
              Shrinkage::main,
              Slopes::main,
              Series::main,
              River::main,
              Neighbours::main,
              Recapture::main,
              NumberOfParts::main)
          .forEach(main -> main.accept(new String[0]));
      Tutorial.main(
          new String[] {
            folder.resolve("tutorial").toString(),
            Path.of(System.getProperty("maxdens.root"), "examples/data/clinics.csv").toString()
          });
      LongRun.main(new String[] {folder.toString()});
    } finally {
      System.setOut(original);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .contains(
            "theta",
            "per_million",
            "mean[4]",
            "prevalence",
            "75%: custom",
            "density[5]",
            "distance[5]",
            "theta[12]",
            "level[H]",
            "no effect",
            "level[New]",
            "rain[9]",
            "Omega[1,2]",
            "y[24]",
            "spread",
            "phi",
            "Best: 3",
            "auto splits")
        .doesNotContain("Warning");
    assertThat(folder.toFile().list()).contains("trace.png", "draws.csv", "run-4.log");
  }
}
