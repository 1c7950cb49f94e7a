package dev.maxdens.models;

import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Variable;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.Loo;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Log likelihoods after a run, and the comparison of models by them. */
class LeaveOneOutTest {
  private static final double[] Y = Variates.normals(30, Seeds.generator(1, "data", 0));
  private static final double PRIOR_SD = 2;

  private static Model normalMean(double[] y, double noise) {
    Model model = new Model();
    var mu = model.parameter("mu", normal(0, PRIOR_SD));
    return model.observe("y", y, (i, v) -> normal(v.get(mu), noise));
  }

  private static Loo loo(Model model, int seed) {
    return Loo.of(model.logLikelihood(model.sampler().seed(seed).run().draws()));
  }

  @Test
  void itAgreesWithExactLeaveOneOutOverManySeeds() {
    double precision = 1 / (PRIOR_SD * PRIOR_SD) + Y.length - 1;
    double exact =
        Arrays.stream(Y)
            .map(
                y ->
                    normal((Vectors.sum(Y) - y) / precision, Math.sqrt(1 + 1 / precision))
                        .logDensity(y))
            .sum();
    double[] errors =
        IntStream.rangeClosed(1, 20)
            .mapToDouble(seed -> loo(normalMean(Y, 1), seed).elpd() - exact)
            .toArray();
    double error = Math.sqrt(Vectors.dot(errors, errors)) / errors.length;
    // The likelihood of the fitted data would be too high by about 1, the number of parameters.
    assertThat(error).isLessThan(0.02);
    assertThat(Vectors.sum(errors) / errors.length).isCloseTo(0, within(3.5 * error));
  }

  @Test
  void whatIsComputedAfterwardsIsWhatARunRecords() {
    Model model = new Model();
    var b = model.each("b", 2, normal(0, 1));
    var sd = model.parameter("sd", halfNormal(1));
    Predictor line = Predictor.of(new double[][] {{1, 0}, {1, 1}, {1, 2}}, b);
    model.observeOrPredict(
        "y", new double[] {0.3, Double.NaN, 2}, (i, v) -> normal(v.get(line, i), v.get(sd)));
    model.observeAbove("z", new double[] {1}, (i, v) -> normal(0, v.get(sd)));
    Draws run = model.recordLogLikelihood().sampler().draws(50).run().draws();
    Draws computed = model.logLikelihood(run.select("b", "sd"));
    assertThat(computed.variables()).isEqualTo(run.select("log_lik").variables());
    for (Variable variable : computed.variables()) {
      assertThat(computed.after(5).values(variable.name())[3])
          .containsExactly(run.after(5).values(variable.name())[3], within(1e-12));
    }
    assertThat(Loo.of(computed).observations()).containsExactly("y[1]", "y[3]", "z[1]");
    assertThatThrownBy(() -> Loo.of(run.select("b"))).hasMessageContaining("model.logLikelihood");
  }

  @Test
  void anObservationThatDecidesThePosteriorIsNamed() {
    Model model = new Model();
    var mu = model.parameter("mu", normal(0, 10));
    model.observe("y", new double[] {0, 1, 0.5}, (i, v) -> normal(v.get(mu), i == 1 ? 0.01 : 5));
    assertThat(loo(model, 1).warnings())
        .singleElement()
        .asString()
        .contains("1 of 3 observations: y[2] (", "refit without each");
    assertThat(loo(normalMean(Y, 1), 1).warnings()).isEmpty();
  }

  @Test
  void aComparisonPrefersTheTruthAndRefusesOtherData() {
    Loo right = loo(normalMean(Y, 1), 1);
    Loo.Comparison comparison =
        Loo.compare(Map.of("wide", loo(normalMean(Y, 4), 1), "right", right));
    assertThat(comparison.models()).containsExactly("right", "wide");
    assertThat(comparison.difference("wide")).isLessThan(-4 * comparison.differenceError("wide"));
    assertThat(comparison.weight("right")).isEqualTo(1);

    Loo doubled = loo(normalMean(Vectors.times(2, Y), 2), 1);
    assertThatThrownBy(() -> Loo.compare(Map.of("a", right, "b", doubled)))
        .hasMessageContaining("y[1] in a is not y[1] in b");
    Loo fewer = loo(normalMean(Arrays.copyOf(Y, 29), 4), 1);
    assertThatThrownBy(() -> Loo.compare(Map.of("a", right, "b", fewer)))
        .hasMessageContaining("a has 30 observations and b has 29");
  }
}
