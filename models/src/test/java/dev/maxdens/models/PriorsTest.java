package dev.maxdens.models;

import static dev.maxdens.models.Exact.assertMean;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.flat;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.inverseGamma;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poissonLog;
import static dev.maxdens.models.Families.truncated;
import static dev.maxdens.models.Families.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Run;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.plan.ModelSpace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;

/** Blocks that are declared with their priors. */
class PriorsTest {
  private final Model model = new Model();

  private Summary summary(int draws) {
    return Summary.of(model.sampler().draws(draws).run().draws());
  }

  private void assertRefused(String... words) {
    assertThatThrownBy(() -> model.sampler().run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void aVagueGammaIsExactBelowTheSmallestDoubleAndInItsMean() {
    Block<Double> rate = model.parameter("rate", gamma(0.001, 0.001));
    model
        .observe("y", new int[2], (i, v) -> poissonLog(v.log(rate)))
        .derived("log", v -> v.log(rate));
    Summary summary = summary(30_000);
    assertMean(summary, "log", Digamma.value(0.001) - Math.log(2.001));
    assertMean(summary, "rate", 0.001 / 2.001);
  }

  @Test
  void startsAreDispersedAndSensible() {
    model.parameter("vague", normal(0, 1e6));
    model.parameter("variance", inverseGamma(0.001, 0.001));
    model.parameter("far", normal(5000, 10));
    ModelSpace space = model.space();
    UniformRandomProvider random = Seeds.generator(1, "", 0);
    Set<Double> seen = new HashSet<>();
    for (int chain = 0; chain < 20; chain++) {
      double[] row = new double[3];
      space.record(space.start(space.initial(), random), row, 0);
      assertThat(row).containsExactly(new double[] {0, 0, 5000}, within(50.0));
      seen.add(row[0]);
    }
    assertThat(seen).hasSize(20);
  }

  @Test
  void aStartIsFoundWhereTheDataAreFarFromTheOrigin() {
    Block<Double> top = model.parameter("top", flat());
    model.observe(
        "y", new double[] {300, 900, 1000, 50, 20, 700}, (i, v) -> uniform(0, v.get(top)));
    assertMean(summary(3000), "top", 1000 * 5.0 / 4);
  }

  @Test
  void twentyOrderedNormalsMix() {
    model.ordered("x", 20, normal(0, 1));
    Summary summary = summary(2500);
    assertThat(summary.shortfall(400)).isLessThan(1);
    assertMean(summary, "x[20]", 1.867475);
    assertMean(summary, "x[10]", -0.061996);
  }

  @Test
  void boundsMayBeFixedOrFollowOtherBlocks() {
    Block<Double> top = model.parameter("top", Families.of(WeibullDistribution.of(1, 3)));
    model.parameter("under", v -> uniform(-v.get(top), 2 * v.get(top)));
    model.parameter("negative", truncated(normal(0, 1), Double.NEGATIVE_INFINITY, 0));
    model.parameter("many", binomial(500, 0.2));
    Summary summary = summary(4000);
    Map.of("top", 3.0, "under", 1.5, "negative", -Math.sqrt(2 / Math.PI), "many", 100.0)
        .forEach((name, exact) -> assertMean(summary, name, exact));
  }

  @Test
  void aChildsPriorNeedNotBeDefinedWhereItsParentsAreImpossible() {
    Block<Double> a = model.parameter("a", gamma(3, 1));
    Block<Double> b = model.parameter("b", v -> uniform(0, v.get(a)));
    model.each("x", 8, (i, v) -> Families.of(WeibullDistribution.of(1, v.get(a) - v.get(b))));
    model.each(
        "y", 8, (i, v) -> normal(0, WeibullDistribution.of(1, v.get(a) - v.get(b)).getMean()));
    assertMean(summary(4000), "b", 1.5);
  }

  @Test
  void aParameterOutOfRangeAtAProposedStateIsARejection() {
    Block<Double> p = model.parameter("p", flat());
    model.observe("y", new int[] {0}, (i, v) -> binomial(3, v.get(p)));
    Run run = model.sampler().run();
    assertMean(Summary.of(run.draws()), "p", 0.2);
    assertThat(run.warnings())
        .singleElement()
        .asString()
        .contains("cut off where the observation y[1]", "a probability must be in [0, 1]");
  }

  @Test
  void aParameterThatIsAlwaysOutOfRangeIsNamed() {
    Block<Double> mu = model.parameter("mu", normal(0, 1));
    model.each("x", 3, (i, v) -> normal(v.get(mu), 2 - i));
    assertRefused("the prior of x[3]", "standard deviation must be in (0, Inf), but is 0");
  }

  @Test
  void badDataAreNamed() {
    Block<Probability> p = model.parameter("p", beta(1, 1));
    assertThatThrownBy(
            () -> model.observe("y", new double[] {1, Double.NaN}, (i, v) -> normal(0, 1)))
        .hasMessageContaining("the observation y[2] is NaN");
    model.observe("deaths", new int[] {3, 12}, (i, v) -> binomial(10, v.get(p)));
    assertRefused("the observation deaths[2]", "12 is outside the support of Binomial(10, ");
  }

  @Test
  void aPriorThatDependsOnItselfIsNamed() {
    List<Blocks<Double>> self = new ArrayList<>();
    self.add(
        model.each("x", 3, (i, v) -> normal(i == 0 ? 0 : v.get(self.get(0), i == 1 ? 0 : i), 1)));
    assertRefused("the prior of x[3] depends on itself");
  }

  @Test
  void thePriorIsDrawnExactly() {
    Block<Double> sd = model.parameter("sd", exponential(0.5));
    model.ordered("x", 2, v -> normal(0, v.get(sd)));
    model.observe("ignored", v -> Double.NEGATIVE_INFINITY);
    assertMean(Summary.of(model.drawPrior(5000, 1)), "x[2]", 2 / Math.sqrt(Math.PI));
    model.parameter("loose", flat());
    assertThatThrownBy(() -> model.drawPrior(1, 1)).hasMessageContaining("loose has a flat one");
  }
}
