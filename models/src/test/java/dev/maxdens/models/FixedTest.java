package dev.maxdens.models;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.fixed;
import static dev.maxdens.models.Families.mixture;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.ImputationTest.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Variable;
import dev.maxdens.diagnostics.Summary;
import org.junit.jupiter.api.Test;

/** Blocks that are held at known values. */
class FixedTest {
  private final Model model = new Model();

  /**
   * Less the known 2, the data are mu plus noise, and mu + a[2] plus noise. With priors of variance
   * 1, the posterior's precision is (3, 1; 1, 2), and that times its mean is (5, 4).
   */
  @Test
  void aReferenceLevelIsPartOfAPredictor() {
    Block<Double> mu = model.parameter("mu", normal(0, 1));
    Blocks<Double> a = model.each("a", 2, (i, v) -> i == 0 ? fixed(2) : normal(0, 1));
    Predictor mean = Predictor.of(a, new int[] {0, 1}).plus(mu);
    model.observe("y", new double[] {3, 4}, (i, v) -> normal(v.get(mean, i), 1));
    Summary got = Summary.of(model.sampler().chains(2).warmUp(300).draws(1000).run().draws());
    Exact.assertMean(got, "mu", 1.2);
    Exact.assertMean(got, "a[2]", 1.4);
  }

  @Test
  void aFixedBlockIsReadButNotRecorded() {
    Block<Double> sd = model.parameter("sd", fixed(1e-9));
    Grid<Double> walk =
        model.each(
            "walk", 2, 2, (i, j, v) -> j == 0 ? fixed(5 + i) : normal(v.earlier(i, 0), v.get(sd)));
    model.derived("log", v -> v.log(walk.row(1), 0));
    Draws draws = model.drawPrior(1, 1);
    assertThat(draws.variables())
        .extracting(Variable::name)
        .containsExactly("walk[1,2]", "walk[2,2]", "log");
    assertThat(draws.array("walk")[0][0]).containsExactly(new double[] {5, 6}, within(1e-7));
    assertThat(draws.values("log")[0]).containsExactly(Math.log(6));
  }

  @Test
  void aPointMassIsNoPriorForAnUnknown() {
    assertRefused(
        "without reading any unknown",
        bad -> {
          Block<Integer> in = bad.parameter("in", bernoulli(0.5));
          bad.parameter("b", v -> v.get(in) == 0 ? fixed(0) : normal(0, 1));
        });
    assertRefused(
        "fixed must be the whole prior",
        bad -> bad.parameter("b", mixture(Probability.of(0.5), fixed(0), normal(0, 1))));
  }
}
