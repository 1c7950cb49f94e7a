package dev.maxdens.models;

import static dev.maxdens.models.Families.bernoulliLogit;
import static dev.maxdens.models.Families.categorical;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.flat;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.logSumExp;
import static dev.maxdens.models.Families.multiNormal;
import static dev.maxdens.models.Families.multinomial;
import static dev.maxdens.models.Families.negativeBinomial;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.truncated;
import static dev.maxdens.models.Families.zeroInflated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Run;
import dev.maxdens.diagnostics.Summary;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Mistakes that users make. Each ends in the right result, or in its cause and a remedy that works.
 */
class TrapsTest {
  private static final double[] X = {-2, -1, -0.5, 0.5, 1, 2};

  private static Summary summary(Model model) {
    return Summary.of(model.sampler().run().draws());
  }

  @Test
  void dataThatAreObservedTwiceAreWarnedOf() {
    Model model = new Model();
    var mu = model.parameter("mu", normal(0, 1));
    model.observe("y", X, (i, v) -> normal(v.get(mu), 1));
    model.observe("z", X, (i, v) -> normal(v.get(mu), 1));
    assertThat(model.sampler().run().warnings()).isEmpty();
    Run run = model.observe("y", X, (i, v) -> normal(v.get(mu), 1)).sampler().run();
    assertThat(run.warnings())
        .singleElement()
        .asString()
        .startsWith("y was observed more than once");
    assertThat(Summary.of(run.draws().select("mu")).warnings()).isEqualTo(run.warnings());
  }

  @Test
  void aForecastMayPassTheLargestInt() {
    List<Discrete> families =
        List.of(poisson(4e10), negativeBinomial(4e10, 3), zeroInflated(0.25, poisson(4e10)));
    Model model = new Model();
    model.parameter("unused", normal(0, 1));
    model.observeOrPredict(
        "y", new double[] {Double.NaN, Double.NaN, Double.NaN}, (i, v) -> families.get(i));
    for (Summary summary :
        List.of(summary(model), Summary.of(model.replicate(model.drawPrior(10, 1), 4000, 1)))) {
      Exact.assertMean(summary, "y[1]", 4e10);
      Exact.assertMean(summary, "y[2]", 4e10);
      Exact.assertMean(summary, "y[3]", 3e10);
      // The standard deviation of 4,000 normal draws has a relative error of 1.1%.
      assertThat(summary.variable("y[1]").sd()).isBetween(0.95 * 2e5, 1.05 * 2e5);
    }
  }

  @Test
  void aCountThatIsHeldUnderTheLargestIntIsWarnedOf() {
    Model model = new Model();
    model.parameter("n", negativeBinomial(2e9, 2));
    assertThat(Summary.of(model.drawPrior(100, 1)).warnings().toString())
        .contains("the largest int");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aDirichletShapeOfZeroGivesAComponentOfZero(int zero) {
    double[] shapes = {1, 1, 1};
    shapes[zero] = 0;
    Model model = new Model();
    var w = model.parameter("w", dirichlet(shapes));
    // Each observation is a million times likelier under the absent part than under the next one.
    int next = (zero + 1) % 3;
    model.observe("y", 20, (i, v) -> logSumExp(v.log(w, zero), v.log(w, next) - Math.log(1e6)));
    Summary summary = summary(model);
    assertThat(summary.variable("w[" + (zero + 1) + "]").mean()).isZero();
    Exact.assertMean(summary, "w[" + (next + 1) + "]", 21.0 / 22);
    assertThat(summary.warnings().get(0)).contains("a shape of 0", "Model.computed");
  }

  @Test
  void aCountUnderAShapeOfZeroGivesTheLimitAndAWarning() {
    Model model = new Model();
    var w = model.parameter("w", dirichlet(2, 0, 3));
    model.observe("y", new int[][] {{3, 1, 4}}, (i, v) -> multinomial(8, v.get(w)));
    Summary summary = summary(model);
    Exact.assertMean(summary, "w[2]", 1.0 / 13);
    assertThat(summary.warnings()).singleElement().asString().contains("a shape of 0");
  }

  @Test
  void aStructuralZeroCanBeComputed() {
    Model model = new Model();
    var free = model.parameter("free", dirichlet(2, 3));
    var w = model.computed("w", v -> new double[] {v.get(free, 0), 0, v.get(free, 1)});
    model.observe("y", new int[] {0, 2, 2}, (i, v) -> categorical(v.get(w)));
    Summary summary = summary(model.recordAlso("w"));
    Exact.assertMean(summary, "w[1]", 3.0 / 8);
    assertThat(summary.warnings()).isEmpty();
  }

  private static Distribution<double[]> process(double[] inputs, double length, double jitter) {
    double[][] covariance = new double[inputs.length][inputs.length];
    for (int i = 0; i < inputs.length; i++) {
      int row = i;
      Arrays.setAll(
          covariance[i], j -> Math.exp(-Math.pow((inputs[row] - inputs[j]) / length, 2) / 2));
      covariance[i][i] += jitter;
    }
    return multiNormal(new double[inputs.length], covariance);
  }

  private static Model process(boolean latent, double jitter) {
    double[] inputs = {0, 1, 1, 2};
    double[] y = {0.1, 0.5, 0.5, -1};
    Model model = new Model();
    var length = model.parameter("length", gamma(4, 4));
    if (!latent) {
      return model.observe(
          "y", new double[][] {y}, (i, v) -> process(inputs, v.get(length), jitter));
    }
    var f = model.parameter("f", v -> process(inputs, v.get(length), jitter));
    return model.observe("y", y, (i, v) -> normal(v.get(f, i), 0.3));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aProcessWithRepeatedInputsIsToldToAddJitter(boolean latent) {
    assertThatThrownBy(() -> summary(process(latent, 0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("singular", "rows 2 and 3", "jitter")
        .hasMessageNotContaining("initial");
    assertThat(summary(process(latent, 1e-6)).warnings()).isEmpty();
  }

  @Test
  void soIsOneWhoseInputsAreMerelyClose() {
    double[] close = new double[30];
    Arrays.setAll(close, i -> i / 100.0);
    assertThatThrownBy(() -> process(close, 1, 0).logDensity(close))
        .hasMessageContainingAll("singular", "jitter");
    assertThatThrownBy(
            () ->
                multiNormal(new double[2], new double[][] {{1, 2}, {2, 1}})
                    .logDensity(new double[2]))
        .hasMessageEndingWith("is not positive definite");
  }

  private static Model separated(Continuous prior) {
    Model model = new Model();
    var b = model.each("b", 2, prior);
    return model.observe(
        "y",
        new int[] {0, 0, 0, 1, 1, 1},
        (i, v) -> bernoulliLogit(v.get(b, 0) + v.get(b, 1) * X[i]));
  }

  @Test
  void anImproperPosteriorIsNotToldToRunLonger() {
    Model scale = new Model();
    var sd = scale.parameter("sd", truncated(flat(), 0, Double.POSITIVE_INFINITY));
    scale.observe("y", new double[] {1}, (i, v) -> normal(0, Math.sqrt(v.get(sd))));
    for (Model model : List.of(separated(flat()), scale)) {
      for (int seed = 1; seed <= 5; seed++) {
        assertThat(Summary.of(model.sampler().seed(seed).run().draws()).warnings().toString())
            .contains("improper", "proper prior")
            .doesNotContain("longer");
      }
    }
    assertThat(separated(flat()).sampler().until(Summary.reaches(400), 2000).run().warnings())
        .anyMatch(warning -> warning.contains("improper"));
    assertThat(summary(separated(normal(0, 2.5))).warnings()).isEmpty();
  }

  @Test
  void aProperPosteriorOnAHugeScaleIsNotCalledImproper() {
    Model model = new Model();
    var mu = model.parameter("mu", flat());
    model.observe("y", new double[] {3e9, 5e9}, (i, v) -> normal(v.get(mu), 1e9));
    assertThat(summary(model).warnings()).isEmpty();
  }

  @Test
  void aTemperedRunIsNotToldToTemper() {
    // Two needles in ten dimensions are so narrow that no state makes a round trip.
    Model model = new Model();
    var x = model.each("x", 10, normal(0, 1000));
    model.term(
        v -> {
          double sign = Math.signum(v.get(x, 0));
          return -Arrays.stream(v.get(x)).map(z -> Math.pow((z - 500 * sign) / 1e-3, 2)).sum() / 2;
        });
    Run run = model.recordOnly("x[1]").sampler().tempered().warmUp(300).draws(300).run();
    assertThat(Summary.of(run.draws()).warnings().toString())
        .contains("different modes", "round trips")
        .doesNotContain("tempered()");
  }

  @Test
  void aModelTooLargeForTheHeapSaysWhatItNeeds() {
    Model model = new Model();
    assertThatThrownBy(() -> model.each("z", 100_000, 100_000, normal(0, 1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("10000000000 unknowns", "MB", "-Xmx");
    model.each("x", 1000, normal(0, 1));
    assertThatThrownBy(model.recordOnly("x[1]").sampler().chains(10_000_000).draws(1)::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("fewer chains", "-Xmx");
  }
}
