package dev.maxdens.models;

import static dev.maxdens.models.Exact.assertRight;
import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.flat;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.SamplingException;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parameters out of range, and other exceptions, at the states that a chain proposes. */
@Tag("long")
class OutOfRangeTest {
  private final Model model = new Model();

  /** By quadrature over the shape and the scale. */
  @Test
  void commonsParameters() {
    double[] times = {0.6, 1.1, 1.4, 1.9, 2.3, 2.8, 3.5, 4.7};
    var shape = model.parameter("shape", gamma(0.001, 0.001));
    var scale = model.parameter("scale", gamma(0.001, 0.001));
    model.observe(
        "times", times, (i, v) -> Families.of(WeibullDistribution.of(v.get(shape), v.get(scale))));
    assertRight(model, "shape", 1.732, 0.13);
  }

  @Test
  void aRefusalWhereTheDensityHasVanishedIsCountedButNoFault() {
    var p = model.parameter("p", flat());
    model.observe("y", new int[] {1}, (i, v) -> binomial(3, v.get(p)));
    assertRight(model, "p", 0.4, 0.05);
    assertThat(model.sampler().run().toString())
        .containsPattern(
            "Proposals refused by the observation y for a parameter out of range: \\d{3}");
  }

  /** A range that ends 2 standard deviations out cuts off 2% of the mass, and at 5 next to none. */
  @ParameterizedTest
  @CsvSource({"2, 1", "5, 0"})
  void aRefusalThatCutsIntoThePosteriorIsWarnedOf(double mean, int warnings) {
    var sd = model.parameter("sd", normal(mean, 1));
    model.each("x", 2, (i, v) -> Families.of(LaplaceDistribution.of(0, v.get(sd))));
    for (int seed = 1; seed <= 5; seed++) {
      assertThat(model.sampler().seed(seed).run().warnings())
          .hasSize(warnings)
          .allMatch(warning -> warning.contains("cut off where the prior of x[1]"));
    }
  }

  @Test
  void aValueOfADiscreteBlockThatIsAlwaysRefusedIsWarnedOf() {
    var included = model.parameter("included", bernoulli(0.5));
    model.parameter("effect", v -> normal(0, 2 * v.get(included)));
    assertThat(model.sampler().run().warnings())
        .anyMatch(text -> text.contains("the prior of effect"));
  }

  /** The data allow complete pooling, and half of the prior's scales are below the least double. */
  @Test
  void aScaleThatUnderflowsIsTakenAtItsLimit() {
    double[] y = {0.3, -0.2, 0.5, 0.1};
    var mu = model.parameter("mu", normal(0, 1));
    var sd = model.parameter("sd", gamma(0.001, 0.001));
    var effect = model.each("effect", 4, (i, v) -> normal(v.get(mu), v.get(sd)));
    model.observe("y", y, (i, v) -> normal(v.get(effect, i), 1)).derived("log", v -> v.log(sd));
    // The likelihood is level in log sd up to about -0.7, and then falls away.
    assertRight(model, "log", -1000.7, 250);
    assertRight(model, "mu", 0.14, 0.1);
  }

  @Test
  void anyOtherExceptionStopsTheRunAndNamesTheTerm() {
    var x = model.parameter("x", normal(0, 1));
    model.observe("y", 3, (i, v) -> i == 1 && v.get(x) > 2.5 ? Integer.parseInt("two") : 0);
    assertThatThrownBy(model.sampler()::run)
        .isInstanceOf(SamplingException.class)
        .hasMessageContaining("in the observation y[2]")
        .hasCauseInstanceOf(NumberFormatException.class);
  }
}
