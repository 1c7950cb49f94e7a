package dev.maxdens.models;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.inverse;
import static dev.maxdens.models.Families.multiNormal;
import static dev.maxdens.models.Families.multiNormalCholesky;
import static dev.maxdens.models.Families.multiNormalPrecision;
import static dev.maxdens.models.Families.multiStudentT;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Variable;
import dev.maxdens.diagnostics.Summary;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Data with gaps that the model reads. */
class ImputationTest {
  private static final double NA = Double.NaN;

  private static final double[] MEAN = {1, -2, 0.5};
  private static final double[][] COVARIANCE = {{4, 2, -2}, {2, 2, 1}, {-2, 1, 5.25}};

  private final Model model = new Model();

  private Draws draws() {
    return model.sampler().chains(2).warmUp(300).draws(2000).seed(1).run().draws();
  }

  /**
   * With the persistence r and steps of variance 1, a gap between a and b is normal with the mean r
   * (a + b) / (1 + r²) and the variance 1 / (1 + r²). Two steps ahead, the variance is 1 + r².
   */
  @Test
  void aGapInASeriesAndAForecastHaveTheirExactConditionals() {
    Blocks<Double> y =
        model.observeOrImpute(
            "y",
            new double[] {1, NA, 3, NA, NA},
            (t, v) -> normal(t == 0 ? 0 : 0.5 * v.earlier(t - 1), 1));
    model
        .derived("gap", v -> Math.pow(v.get(y, 1) - 1.6, 2))
        .derived("ahead", v -> Math.pow(v.get(y)[4] - v.get(y, 2) / 4, 2));
    Summary got = Summary.of(draws());
    Map.of("y[2]", 1.6, "gap", 0.8, "y[4]", 1.5, "y[5]", 0.75, "ahead", 1.25)
        .forEach((name, exact) -> Exact.assertMean(got, name, exact));
  }

  /**
   * The three that were seen make q Beta(3, 2). The last test then has the chance 0.2 + 0.7 q, so
   * its x is 1 with the chance 0.9 E q / (0.2 + 0.7 E q), and E q² is 0.4.
   */
  @Test
  void aBinaryCovariateIsReadAsIntegersWhetherSeenOrNot() {
    Block<Double> q = model.parameter("q", uniform(0, 1));
    Blocks<Integer> x =
        model.observeOrImpute("x", new double[] {1, 0, 1, NA}, (i, v) -> bernoulli(v.get(q)));
    double[] positive = {0.2, 0.9};
    model.observe("w", new int[] {1, 1, 0, 1}, (i, v) -> bernoulli(positive[v.get(x, i)]));
    model.initial(x, i -> 0);
    Summary got = Summary.of(draws());
    Exact.assertMean(got, "x[4]", 0.54 / 0.62);
    Exact.assertMean(got, "q", (0.2 * 0.6 + 0.7 * 0.4) / 0.62);
  }

  @Test
  void whatWasSeenIsInTheLogLikelihoodAndEverythingIsReplicated() {
    model.observeOrImpute(
        "n", new double[][] {{NA, 2}, {4}}, (i, j, v) -> poisson(j == 0 ? 3 : v.earlier(i, 0)));
    Draws draws = model.recordLogLikelihood().sampler().chains(1).draws(500).run().draws();
    assertThat(draws.variables())
        .extracting(Variable::name)
        .containsExactly("n[1,1]", "log_lik[1]", "log_lik[2]");
    assertThat(draws.values("log_lik[1]")[0][7])
        .isCloseTo(poisson(draws.values("n[1,1]")[0][7]).logMass(2), within(1e-12));
    Draws replicates = model.replicate(draws, 2000, 1);
    assertThat(replicates.variables())
        .extracting(Variable::name)
        .containsExactly("n[1,1]", "n[1,2]", "n[2,1]");
    Exact.assertMean(Summary.of(replicates), "n[2,1]", 3);
  }

  /**
   * The log likelihoods are SciPy 1.17's multivariate_normal.logpdf and multivariate_t.logpdf, of
   * the first and last numbers alone. Those two put the middle one at -2 + 2 × 25/34 - 2 × 8/17.
   */
  @Test
  void aVectorWithAGapHasItsMarginalLikelihoodInEveryForm() {
    List<Distribution<double[]>> families =
        List.of(
            multiNormal(MEAN, COVARIANCE),
            multiNormalPrecision(MEAN, inverse(COVARIANCE)),
            multiNormalCholesky(MEAN, new double[][] {{2, 0, 0}, {1, 1, 0}, {-1, 2, 0.5}}),
            multiStudentT(4.5, MEAN, COVARIANCE));
    double[] row = {3, NA, -1.5};
    model.observeOrImpute("y", new double[][] {row, row, row, row}, (i, v) -> families.get(i));
    model.recordLogLikelihood();
    Draws draws = draws();
    assertThat(draws.array("log_lik")[0][0])
        .containsExactly(
            new double[] {-3.872130797261, -3.872130797261, -3.872130797261, -4.042809059244},
            within(1e-10));
    Summary got = Summary.of(draws.select("y"));
    for (int i = 1; i <= 4; i++) {
      Exact.assertMean(got, "y[" + i + ",2]", -25 / 17.0);
    }
  }

  /**
   * The first row is whole, and the second has seen only its last number, which is 5.25 above its
   * mean. The third is all gaps, around the second. A replicate draws each row afresh.
   */
  @Test
  void theGapsOfAVectorAreReadAndItsRowsAreReplicatedWhole() {
    Grid<Double> y =
        model.observeOrImpute(
            "y",
            new double[][] {{0, 0, 0}, {NA, NA, 5.75}, {NA, NA, NA}},
            (i, v) ->
                multiNormal(
                    i < 2 ? MEAN : new double[] {v.earlier(1, 0), 0, v.earlier(1, 2)}, COVARIANCE));
    model.derived("product", v -> (v.get(y, 1, 0) + 1) * (v.get(y.row(1))[1] + 1));
    model.recordLogLikelihood();
    Draws draws = draws();
    Summary got = Summary.of(draws);
    Map.of("y[2,1]", -1.0, "y[2,2]", -1.0, "product", 2 + 2 / 5.25, "y[3,1]", -1.0, "y[3,3]", 5.75)
        .forEach((name, exact) -> Exact.assertMean(got, name, exact));
    assertThat(draws.select("log_lik").variables()).hasSize(2);
    Exact.assertMean(Summary.of(model.replicate(draws, 1000, 1).select("y[2,1]")), "y[2,1]", 1);
  }

  @Test
  @Tag("long")
  void theOldRoutesNameTheDeclaration() {
    double[] x = {1, NA};
    assertRefused(
        "x\\[2] is NaN.*observeOrImpute", bad -> bad.observe("x", x, (i, v) -> normal(0, 1)));
    assertRefused(
        "y\\[2].*NaN.*observeOrImpute, and read it from there$",
        bad -> {
          Block<Double> b = bad.parameter("b", normal(0, 1));
          bad.observe("y", new double[] {1, 2}, (i, v) -> normal(v.get(b) * x[i], 1));
        });
    assertRefused(
        "prior of a\\[2].*observeOrImpute", bad -> bad.each("a", 2, (i, v) -> normal(x[i], 1)));
    assertRefused(
        "earlier can be called only.*observeOrImpute.*observation y\\[1]",
        bad -> {
          bad.parameter("b", normal(0, 1));
          bad.observeOrPredict("y", x, (i, v) -> normal(v.earlier(0), 1));
        });
    assertRefused(
        "NaN for the coefficient 1.*observeOrImpute",
        bad -> Predictor.of(new double[][] {x}, bad.each("b", 2, normal(0, 1))));
  }

  @Test
  void aMistakeNamesItsElement() {
    assertRefused(
        "x\\[1] is 0.5, but its family is of whole numbers",
        bad -> bad.observeOrImpute("x", new double[] {0.5, NA}, (i, v) -> poisson(1)));
    assertRefused(
        "family of x\\[1] failed.*standard deviation",
        bad -> bad.observeOrImpute("x", new double[] {1, NA}, (i, v) -> normal(0, -1)));
    assertRefused(
        "x\\[2] depends on x\\[3]",
        bad ->
            bad.observeOrImpute(
                "x", new double[] {1, NA, 2}, (i, v) -> normal(i == 1 ? v.earlier(2) : 0, 1)));
    assertRefused(
        "y\\[1,2].*has 2 numbers, but its family is a multivariate normal of 3",
        bad ->
            bad.observeOrImpute(
                "y", new double[][] {{1, NA}}, (i, v) -> multiNormal(MEAN, COVARIANCE)));
    assertRefused(
        "x\\[1] is known",
        bad ->
            bad.initial(
                bad.observeOrImpute("x", new double[] {1, NA}, (i, v) -> normal(0, 1)).get(0),
                2.0));
  }

  static void assertRefused(String message, Consumer<Model> declare) {
    assertThatThrownBy(
            () -> {
              Model bad = new Model();
              declare.accept(bad);
              bad.sampler().run();
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageFindingMatch(message);
  }
}
