package dev.maxdens.models;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.lkj;
import static dev.maxdens.models.Families.multiNormalCholesky;
import static dev.maxdens.models.Families.multinomial;
import static dev.maxdens.models.Families.negativeBinomial;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Correlation;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.Summary;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** Missing observations, and replicates of the data. */
class PredictionTest {
  private static final double NA = Double.NaN;

  private final Model model = new Model();

  private static Model poissonOf(int[] counts) {
    Model model = new Model();
    Block<Double> rate = model.parameter("rate", gamma(3, 1));
    return model.observe("y", counts, (i, v) -> poisson(v.get(rate)));
  }

  private static Draws replicates(Model model, int count, int seed) {
    return model.replicate(
        model.sampler().chains(1).warmUp(150).draws(400).seed(seed).run().draws(), count, seed);
  }

  /**
   * The rate is gamma(3 + 9, 1 + 2), and a prediction has the variance of both it and the Poisson.
   */
  @Test
  void aMissingObservationIsLeftOutAndPredicted() {
    Block<Double> rate = model.parameter("rate", gamma(3, 1));
    Block<Integer> coin = model.parameter("coin", bernoulli(0.5));
    model.observeOrPredict("y", new double[] {4, NA, 5}, (i, v) -> poisson(v.get(rate)));
    model.observeOrPredict("t", new double[][] {{1, NA}}, (i, j, v) -> normal(j * v.get(coin), 2));
    Draws draws = model.recordLogLikelihood().sampler().draws(3000).run().draws();
    Summary got = Summary.of(draws);
    Map.of("rate", 4.0, "y[2]", 4.0, "t[1,2]", 0.5)
        .forEach((name, exact) -> Exact.assertMean(got, name, exact));
    assertThat(got.variable("y[2]").sd()).isCloseTo(Math.sqrt(4 + 4 / 3.0), within(0.1));
    assertThat(draws.select("log_lik").variables()).hasSize(3);
    assertThatThrownBy(() -> model.observe("z", new double[] {1, NA}, (i, v) -> normal(0, 1)))
        .hasMessageContaining("z[2] is NaN")
        .hasMessageContaining("observeOrPredict");
  }

  /**
   * Under the model, an observation that was held out is one more draw from its predictions, so its
   * rank among them is uniform. Such ranks exceed this χ² on four degrees once in 10,000 times.
   */
  @Test
  void replicatesAreCalibratedOnDataFromTheModel() {
    UniformRandomProvider random = Seeds.generator(1, "truth", 0);
    int[] ranks = new int[5];
    int sets = 250;
    for (int set = 0; set < sets; set++) {
      Discrete truth = poisson(gamma(3, 1).sample(random));
      double heldOut = truth.sample(random) + random.nextDouble();
      double[] predicted =
          replicates(poissonOf(new int[] {truth.sample(random), truth.sample(random)}), 4, set)
              .values("y[1]")[0];
      ranks[
          (int) Arrays.stream(predicted).filter(y -> y + random.nextDouble() < heldOut).count()]++;
    }
    assertThat(
            Arrays.stream(ranks)
                .mapToDouble(count -> Math.pow(count - sets / 5.0, 2) / (sets / 5.0))
                .sum())
        .isLessThan(23.5);
  }

  @Test
  void replicatesShowThatCountsAreOverdispersed() {
    UniformRandomProvider random = Seeds.generator(1, "truth", 0);
    ToDoubleFunction<Discrete> shareAsWide =
        truth -> {
          int[] counts = IntStream.range(0, 200).map(i -> truth.sample(random)).toArray();
          double seen = spread(Arrays.stream(counts).asDoubleStream().toArray());
          return Arrays.stream(replicates(poissonOf(counts), 400, 1).array("y")[0])
                  .filter(y -> spread(y) >= seen)
                  .count()
              / 400.0;
        };
    assertThat(shareAsWide.applyAsDouble(negativeBinomial(5, 2))).isZero();
    assertThat(shareAsWide.applyAsDouble(poisson(5))).isBetween(0.0025, 0.9975);
  }

  private static double spread(double[] y) {
    return Vectors.dot(y, y) / y.length - Math.pow(Vectors.sum(y) / y.length, 2);
  }

  @Test
  void everyFamilyIsReplicatedFromThePriorAndFromPlainValues() {
    Block<Correlation> omega = model.parameter("Omega", lkj(3, 1));
    Block<Simplex> w = model.parameter("w", dirichlet(1, 3));
    Block<Probability> p = model.parameter("p", beta(1, 4));
    model.observe(
        "pair",
        new double[][] {{0, 0, 0}},
        (i, v) ->
            multiNormalCholesky(
                new double[] {0, 0, v.get(omega).get(1, 2)},
                v.get(omega).cholesky(1e-9, 1e-9, 1e-9)));
    model.observe("n", new int[][] {{4, 4}}, (i, v) -> multinomial(8, v.get(w)));
    model.observeAbove("time", new double[] {3}, (i, v) -> normal(v.get(p).value(), 1));
    model.observe("own", v -> 0);
    Draws prior = model.drawPrior(4000, 1);
    Draws plain =
        Draws.of(
            prior.variables().stream()
                .map(x -> new Variable(x.name(), Transform.IDENTITY))
                .toList(),
            prior.variables().stream().map(x -> prior.values(x.name())).toArray(double[][][]::new));
    Draws replicates = model.replicate(plain, 4000, 1);
    assertThat(replicates.variables())
        .extracting(Variable::name)
        .containsExactly("pair[1,1]", "pair[1,2]", "pair[1,3]", "n[1,1]", "n[1,2]", "time[1]");
    assertThat(replicates.values("pair[1,3]")[0])
        .containsExactly(prior.values("Omega[2,3]")[0], within(1e-7));
    Exact.assertMean(Summary.of(replicates), "n[1,2]", 6);
    Exact.assertMean(Summary.of(replicates), "time[1]", 0.2);
    assertThatThrownBy(() -> model.replicate(prior.select("Omega", "p"), 1, 1))
        .hasMessageContaining("these lack w");
  }
}
