package dev.maxdens.models;

import static dev.maxdens.models.Exact.assertRight;
import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.betaProportion;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.categorical;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.negativeBinomial;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.poissonLog;
import static dev.maxdens.models.Families.uniform;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.models.graph.Numbers;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Models whose numbers go beyond what a double holds, each with its exact answer. */
@Tag("long")
class ExtremesTest {
  private final Model model = new Model();

  /** By quadrature over the mean and kappa, with the rates integrated out. */
  @Test
  void sparseBetaParent() {
    int[] trials = {800, 1200, 950, 400, 2100};
    var mean = model.parameter("mean", beta(0.3, 100));
    var kappa = model.parameter("kappa", logNormal(7, 1));
    var rate = model.each("rate", 5, (i, v) -> betaProportion(v.get(mean), v.get(kappa)));
    model.observe("events", new int[5], (i, v) -> binomial(trials[i], v.get(rate, i)));
    assertRight(model.derived("log", v -> v.log(kappa)), "log", 6.910, 0.25);
  }

  /** One draw from each group says nothing of the concentration, which keeps its prior. */
  @Test
  void sparseDirichletParent() {
    var mean = model.parameter("mean", dirichlet(0.1, 0.1, 0.1, 0.1));
    var kappa = model.parameter("kappa", logNormal(3, 1));
    var shares = model.each("shares", 6, (i, v) -> dirichlet(v.get(mean), v.get(kappa)));
    model.observe("kind", new int[] {0, 0, 1, 0, 1, 0}, (i, v) -> categorical(v.get(shares, i)));
    assertRight(model.derived("log", v -> v.log(kappa)), "log", 3, 0.25);
  }

  /** The shape's posterior is gamma(0.2, 1 + 5 log 2). */
  @Test
  void sparseGammaParent() {
    var shape = model.parameter("shape", gamma(0.2, 1));
    var rate = model.each("rate", 5, (i, v) -> gamma(v.get(shape), 1));
    model.observe("events", new int[5], (i, v) -> poissonLog(v.log(rate, i)));
    assertRight(model.derived("log", v -> v.log(shape)), "log", -6.785, 1.3);
  }

  /** The posterior is gamma(0.001, 4), and half of the user's draws are 0. */
  @Test
  void gibbsUnderflow() {
    var rate = model.parameter("rate", gamma(0.001, 1));
    model.observe("events", new int[3], (i, v) -> poisson(v.get(rate)));
    model.gibbs(rate, (v, random) -> gamma(0.001, 1 + 3).sample(random));
    model.derived("tiny", v -> v.get(rate) < 1e-100 ? 1 : 0).derived("log", v -> v.log(rate));
    assertRight(model, "tiny", 0.796, 0.1);
    assertRight(model, "log", Digamma.value(0.001) - Math.log(4), 250);
  }

  /** By quadrature. */
  @Test
  void underflowingShape() {
    var shape = model.parameter("shape", gamma(0.001, 0.001));
    model.observe("counts", new int[8], (i, v) -> negativeBinomial(3, v.get(shape)));
    assertRight(model.derived("log", v -> v.log(shape)), "log", -1004, 250);
  }

  /** By the prior alone, whether the mean is a probability or a plain number. */
  @Test
  void betaOfBetaMeanAndOfUniformMean() {
    var k = model.parameter("k", logNormal(4, 0.5));
    var probability = model.parameter("probability", beta(1, 1));
    var number = model.parameter("number", uniform(0, 1));
    model.parameter("first", v -> betaProportion(v.get(probability), v.get(k)));
    model.parameter("second", v -> betaProportion(v.get(number), v.get(k)));
    assertRight(model, "first", 0.5, 0.07);
    assertRight(model, "second", 0.5, 0.07);
  }

  /** By symmetry. 8% of the draws would round to 1. */
  @Test
  void commonsBetaPrior() {
    model.parameter("p", Families.of(BetaDistribution.of(0.05, 0.05)));
    assertRight(model, sampler -> sampler.draws(5000), "p", 0.5, 0.02);
  }

  /** Nine tenths of this prior lie closer to a bound than any double. */
  @Test
  void aBorrowedPriorKeepsTheMassAtBothItsBounds() {
    model.parameter("p", Families.of(BetaDistribution.of(0.0002, 0.0006)));
    assertRight(model, "p", 0.25, 0.1);
  }

  /** The density's rounding, of about 0.004, is no fault of the pair moves. */
  @Test
  void anObservationOfHugeConcentration() {
    var x = model.parameter("x", Dirichlet.symmetric(3, 0.7));
    Simplex[] seen = {Simplex.of(0.38, 0.03, 0.59)};
    model.observe("y", seen, (i, v) -> dirichlet(v.get(x), 1e12));
    assertRight(model, "x[1]", 0.38, 1e-7);
  }

  /** Both underflow in a fifth of the prior. Their share is beta(0.001, 0.001) there too. */
  @Test
  void numbersThatUnderflowTogetherKeepTheirRatio() {
    var a = model.each("a", 2, gamma(0.001, 1));
    var p = model.parameter("p", v -> beta(v.get(a, 0), v.get(a, 1)));
    model.observe("y", new int[] {1}, (i, v) -> bernoulli(0.2 + 0.6 * v.get(p).value()));
    model.observe(
        "z",
        new int[] {0},
        (i, v) -> bernoulli(0.1 + 0.8 * v.get(a, 0) / (v.get(a, 0) + v.get(a, 1))));
    model.derived("share", v -> Probability.ofLogit(v.log(a, 0) - v.log(a, 1)).value());
    // Under that prior the share's third, second and first moments are 0.49925, 0.49950 and 0.5.
    assertRight(
        model,
        sampler -> sampler.draws(10_000),
        "share",
        (0.18 * 0.5 + 0.38 * 0.4995005 - 0.48 * 0.49925075)
            / (0.18 + 0.38 * 0.5 - 0.48 * 0.4995005),
        0.03);
  }

  /** Most of one prior rounds to 1, where a quantile cannot tell its states apart. */
  @Test
  void aChildAtItsBoundIsCarriedReversibly() {
    var z = model.parameter("z", bernoulli(0.5));
    model.each("p", 3, (i, v) -> Families.of(BetaDistribution.of(1, v.get(z) == 0 ? 0.01 : 2)));
    assertRight(model, "z", 0.5, 0.12);
  }

  /** With no data the concentration keeps its prior, which reaches 1e40. */
  @Test
  void hugeShapes() {
    var kappa = model.parameter("kappa", logNormal(40, 15));
    model.each("p", 3, (i, v) -> betaProportion(Probability.of(0.3), v.get(kappa)));
    model.each("x", 3, (i, v) -> gamma(v.get(kappa), 2));
    model.parameter("w", v -> dirichlet(Simplex.of(0.2, 0.3, 0.5), v.get(kappa)));
    assertRight(model.derived("log", v -> v.log(kappa)), "log", 40, 4);
  }

  @Test
  void aBoundedNumberHasNoDensityBeyondTheLargestDouble() {
    Numbers above = new Numbers(5, Double.POSITIVE_INFINITY);
    assertThat(above.logDensity(Families.pareto(5, 5.5), above.at(700))).isFinite();
    assertThat(above.logDensity(Families.pareto(5, 5.5), above.at(1e4)))
        .isEqualTo(Double.NEGATIVE_INFINITY);
    Numbers below = new Numbers(Double.NEGATIVE_INFINITY, 5);
    Continuous tail = Families.truncated(Families.cauchy(0, 1), Double.NEGATIVE_INFINITY, 5);
    assertThat(below.logDensity(tail, below.at(-1e4))).isEqualTo(Double.NEGATIVE_INFINITY);
  }
}
