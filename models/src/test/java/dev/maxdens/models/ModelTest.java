package dev.maxdens.models;

import static dev.maxdens.models.Exact.assertMean;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Run;
import dev.maxdens.core.SamplingException;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Variates;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.Scale;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Digamma;
import org.junit.jupiter.api.Test;

class ModelTest {

  @Test
  void everyKindOfBlockFollowsTheDensityAsWritten() {
    Model model = new Model();
    Block<Probability> p = model.probability("p", Probability.of(0.5));
    Block<Simplex> w = model.simplex("w", Simplex.uniform(3));
    Block<Double> rate = model.positive("rate", 1);
    Block<double[]> scales = model.positives("scale", 1, 1);
    Block<Double> mu = model.real("mu", 0);
    Block<Double> echo = model.real("echo", 0);
    model
        .term(v -> Beta.of(2, 6).logDensity(v.get(p)), p)
        .term(v -> Dirichlet.of(0.5, 1.5, 3).logDensity(v.get(w)), w)
        .term(v -> 2 * Math.log(v.get(rate)) - 2 * v.get(rate), rate)
        .term(v -> -v.get(scales)[0] - 1000 * v.get(scales)[1], scales)
        .term(v -> -Math.pow(v.get(mu) - 3, 2) / 2, mu)
        .term(v -> -Math.pow(v.get(echo) - v.get(mu), 2) / 2, mu, echo)
        .gibbs(echo, (v, random) -> v.get(mu) + Variates.normal(random))
        .derived("product", v -> v.get(mu) * v.get(echo));
    Run run = model.sampler().dispersedStarts().draws(5000).run();
    Summary summary = Summary.of(run.draws());
    Map.of(
            "p",
            0.25,
            "w[1]",
            0.1,
            "w[3]",
            0.6,
            "rate",
            1.5,
            "scale[1]",
            1.0,
            "scale[2]",
            0.001,
            "echo",
            3.0,
            "product",
            10.0)
        .forEach((name, exact) -> assertMean(summary, name, exact));
    assertThat(run.toString())
        .contains("p: auto local", "w: auto splits", "rate: random walk", "echo: Gibbs");
  }

  @Test
  void aPositiveBlockReachesBelowTheSmallestDouble() {
    Model model = new Model();
    Block<Double> g = model.positive("g", 1);
    model.term(v -> -0.999 * v.log(g) - v.get(g)).derived("log", v -> v.log(g));
    assertMean(
        Summary.of(model.sampler().draws(10_000).run().draws()), "log", Digamma.value(0.001));
  }

  @Test
  void theRandomWalkLearnsANarrowRidge() {
    Model model = new Model();
    Block<double[]> x = model.reals("x", 0, 0);
    model.term(
        v ->
            -Math.pow(v.get(x)[0] / 100 - 1, 2) / 2
                - Math.pow((v.get(x)[1] - v.get(x)[0] / 1e4) / 5e-4, 2) / 2);
    Summary summary = Summary.of(model.sampler().warmUp(2000).draws(2000).run().draws());
    assertMean(summary, "x[1]", 100);
    assertMean(summary, "x[2]", 0.01);
  }

  @Test
  void correlatedBlocksAreMovedTogether() {
    Model model = new Model();
    Block<Double> a = model.real("a", 0);
    Block<Double> b = model.positive("b", 1);
    model.term(v -> -Math.pow(v.get(a) - 1, 2) / 2, a);
    model.term(v -> -Math.pow((v.log(b) - v.get(a)) / 0.01, 2) / 2 - v.log(b), a, b);
    Run run = model.sampler().draws(5000).run();
    Summary summary = Summary.of(run.draws());
    assertMean(summary, "a", 1);
    assertThat(1000 * summary.variable("a").essBulk() / run.evaluations()).isGreaterThan(200);
  }

  @Test
  void aGibbsUpdateMayChangeDataOfTheUsersOwn() {
    Model model = new Model();
    double[] latent = {0};
    Block<Double> x = model.real("x", 0);
    Block<Double> copy = model.real("copy", 0);
    Block<Double> y = model.real("y", 0);
    model
        .gibbs(
            copy,
            (v, random) ->
                latent[0] = (v.get(x) + v.get(y)) / 2 + Math.sqrt(0.5) * Variates.normal(random))
        .term(v -> -Math.pow(v.get(x), 2) / 2 - Math.pow(v.get(x) - latent[0], 2) / 2, x)
        .term(v -> -Math.pow(v.get(y) - 4, 2) / 2 - Math.pow(v.get(y) - latent[0], 2) / 2, y)
        .derived("square", v -> v.get(x) * v.get(x));
    Summary summary = Summary.of(model.sampler().chains(1).draws(20_000).run().draws());
    assertMean(summary, "x", 1);
    assertMean(summary, "square", 1.75);
  }

  @Test
  void andATermMayBranchOnThoseData() {
    Model model = new Model();
    boolean[] first = {true};
    Block<Double> label = model.real("label", 0);
    Block<Double> a = model.real("a", 0);
    Block<Double> b = model.real("b", 0);
    DoubleUnaryOperator fit = x -> -Math.pow(x - 2, 2) / 2;
    model
        .gibbs(
            label,
            (v, random) -> {
              first[0] =
                  random.nextDouble()
                      < Probability.ofLogit(
                              fit.applyAsDouble(v.get(a)) - fit.applyAsDouble(v.get(b)))
                          .value();
              return 0.0;
            })
        .term(v -> -Math.pow(v.get(a), 2) / 2 - Math.pow(v.get(b), 2) / 2, a, b)
        .term(v -> fit.applyAsDouble(first[0] ? v.get(a) : v.get(b)), a, b);
    Summary summary =
        Summary.of(model.sampler().chains(1).draws(60_000).run().draws().select("a", "b"));
    assertMean(summary, "a", 0.5);
    assertMean(summary, "b", 0.5);
  }

  /** Here a is standard normal, z is a plus noise, and b is z − a plus noise. */
  @Test
  void aCollapsedGibbsSamplerKeepsItsOrder() {
    Model model = new Model();
    Block<Double> b = model.real("b", 0);
    Block<Double> a = model.real("a", 0);
    Block<Double> z = model.real("z", 0);
    model
        .gibbs(b, (v, random) -> v.get(z) - v.get(a) + Variates.normal(random))
        .term(v -> -Math.pow(v.get(a), 2) / 2 - Math.pow(v.get(b), 2) / 4, a, b)
        .gibbs(z, (v, random) -> v.get(a) + v.get(b) / 2 + Math.sqrt(0.5) * Variates.normal(random))
        .derived("square", v -> v.get(b) * v.get(b));
    assertMean(Summary.of(model.sampler().draws(5000).run().draws()), "square", 2);
  }

  @Test
  void aTermMayReadFromOtherThreads() {
    Model model = new Model();
    Block<Double> x = model.real("x", 0);
    model.term(v -> CompletableFuture.supplyAsync(() -> -Math.pow(v.get(x) - 2, 2) / 2).join());
    assertMean(Summary.of(model.sampler().chains(1).warmUp(300).run().draws()), "x", 2);
  }

  @Test
  void aKernelOfTheUsersChoiceMovesItsBlockAlone() {
    Model model = new Model();
    Block<Probability> p =
        model.probability("p", Probability.of(0.5), Proposals.maxDensity(Scale.variance(0.1)));
    Block<Double> x = model.real("x", 0);
    model.term(v -> v.get(p).log() - Math.pow(v.get(x) - v.get(p).value(), 2) / 2);
    Run run = model.sampler().run();
    assertMean(Summary.of(run.draws()), "x", 2. / 3);
    assertThat(run.acceptance().get(0).proposed()).isEqualTo(4000);
    long values =
        Arrays.stream(run.draws().stored("p")).flatMapToDouble(Arrays::stream).distinct().count();
    assertThat(values).isLessThanOrEqualTo(4 + run.acceptance().get(0).accepted());
  }

  @Test
  void mistakesAreNamed() {
    Model model = new Model();
    Block<Double> a = model.real("a", 0);
    Block<Double> b = model.positive("b", 1);
    assertThatThrownBy(() -> model.real("a", 0))
        .hasMessageContaining("already has a variable named a");
    assertThatThrownBy(() -> model.positive("c", 0)).hasMessageContaining("c must be in (0, Inf)");
    assertThatThrownBy(() -> new Model().term(v -> 0, a)).hasMessageContaining("another model");
    model.term(v -> -v.get(a) * v.get(a) - v.get(b), a);
    assertThatThrownBy(model::sampler).hasMessageContaining("b is in no term");
    model.term(v -> -v.get(b), b);
    assertThatThrownBy(() -> model.sampler().run())
        .hasMessageContaining("reads the block b but does not list it");
  }

  @Test
  void anExceptionShowsEveryBlock() {
    Model model = new Model();
    Block<Double> a = model.real("a", 0);
    model.probability("p", Probability.of(0.5));
    model.term(v -> 1 / (v.get(a) > 2 ? 0 : 1));
    assertThatThrownBy(() -> model.sampler().run())
        .isInstanceOf(SamplingException.class)
        .hasMessageMatching(".*\\{a = [\\d.]+, p = .*}.*by zero");
  }
}
