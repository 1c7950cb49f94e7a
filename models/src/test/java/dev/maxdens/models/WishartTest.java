package dev.maxdens.models;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.inverse;
import static dev.maxdens.models.Families.inverseWishart;
import static dev.maxdens.models.Families.multiNormal;
import static dev.maxdens.models.Families.multiNormalPrecision;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.wishartRate;
import static dev.maxdens.models.Families.wishartScale;
import static dev.maxdens.models.ImputationTest.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Variable;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.families.PositiveDefinite;
import dev.maxdens.models.families.Wishart;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Wishart families, and the matrix blocks that they give. */
class WishartTest {
  private static final double[][] S = {{4, 2, -2}, {2, 2, 1}, {-2, 1, 5.25}};
  private static final double[][] S_INVERSE = {{9.5, -12.5, 6}, {-12.5, 17, -8}, {6, -8, 4}};
  private static final double[][] X = {{2, 0.3, -0.5}, {0.3, 1, 0.2}, {-0.5, 0.2, 3}};
  private static final double[][] ROWS = {{1, 0, 2}, {-1, 2, 0.5}, {3, 1, -1}, {0, -2, 1}};

  private final Model model = new Model();

  private Summary summary() {
    Run run = model.sampler().chains(2).draws(3000).seed(1).run();
    assertThat(run.warnings()).isEmpty();
    return Summary.of(run.draws());
  }

  /** Returns S plus the sum of the squares of the rows, which is the posterior's rate matrix. */
  private static double[][] posteriorRate() {
    double[][] rate = PositiveDefinite.copy(S);
    for (double[] row : ROWS) {
      for (int k = 0; k < 9; k++) {
        rate[k / 3][k % 3] += row[k / 3] * row[k % 3];
      }
    }
    return rate;
  }

  private static void assertMeans(Summary got, String name, double factor, double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        Exact.assertMean(got, name + (i + 1) + "," + (j + 1) + "]", factor * matrix[i][j]);
      }
    }
  }

  /** SciPy 1.17 gave these by wishart.logpdf(X, 4.5, S), the same of inv(S), and invwishart. */
  @Test
  void theDensitiesAreSciPys() {
    assertThat(wishartScale(4.5, S).logDensity(X)).isCloseTo(-21.569230641761, within(1e-10));
    assertThat(wishartRate(4.5, S).logDensity(X)).isCloseTo(-20.594230641761, within(1e-10));
    assertThat(inverseWishart(4.5, S).logDensity(X)).isCloseTo(-15.894777915341, within(1e-10));
    for (int i = 0; i < 3; i++) {
      assertThat(inverse(S)[i]).containsExactly(S_INVERSE[i], within(1e-12));
    }
  }

  /** The Jacobian of Tᵀ diag(τ) T by log τ and T is the product of τᵢ^(i + 1), for i from 0. */
  @Test
  void theSamplersNumbersHaveTheSameDensity() {
    Wishart prior = (Wishart) wishartRate(4.5, S);
    double[] numbers = Wishart.numbersOf(new PositiveDefinite("X", X, prior.form()));
    double sum = -(numbers[0] + 2 * numbers[1] + 3 * numbers[3]);
    for (int k = 0; k < numbers.length; k++) {
      Continuous conditional = prior.conditional(k, j -> numbers[j]);
      sum += conditional.logDensity(numbers[k]);
    }
    assertThat(sum).isCloseTo(prior.logDensity(X), within(1e-10));
  }

  @Test
  void drawsHaveTheirMeansAndReplicatesReadThemBack() {
    Blocks<double[][]> omega = model.each("Omega", 2, wishartScale(2.5, S));
    Block<double[][]> sigma = model.parameter("Sigma", inverseWishart(12, S));
    model.observe(
        "y",
        new double[2],
        (i, v) -> normal((i == 0 ? v.get(omega, 1) : v.get(sigma))[2][0], 1e-9));
    Draws prior = model.drawPrior(2000, 1);
    assertMeans(Summary.of(prior.select("Omega")), "Omega[2,", 2.5, S);
    assertMeans(Summary.of(prior.select("Sigma")), "Sigma[", 1 / 8.0, S);
    Draws replicates = model.replicate(prior, 2000, 1);
    assertThat(replicates.values("y[1]")[0])
        .containsExactly(prior.values("Omega[2,1,3]")[0], within(1e-7));
    assertThat(replicates.values("y[2]")[0])
        .containsExactly(prior.values("Sigma[3,1]")[0], within(1e-7));
  }

  private void declarePrecision(double power) {
    Block<double[][]> omega = model.parameter("Omega", wishartRate(6, S));
    model.observe("y", ROWS, (i, v) -> multiNormalPrecision(new double[3], v.get(omega)));
    model.computed("Sigma", v -> inverse(v.get(omega)));
    model.term(v -> power * Math.log(v.get(omega)[2][2])).recordAlso("Sigma");
  }

  @Test
  @Tag("long")
  void aPrecisionHasItsConjugatePosterior() {
    declarePrecision(0);
    Summary got = summary();
    assertMeans(got, "Omega[", 10, inverse(posteriorRate()));
    assertMeans(got, "Sigma[", 1 / 6.0, posteriorRate());
  }

  /** The last entry of the diagonal is the last τ, so this drops the Jacobian of its log. */
  @Test
  @Tag("long")
  void aWrongJacobianWouldFailThatTest() {
    declarePrecision(-1);
    assertThat(Exact.error(summary(), "Omega[3,3]", 10 * inverse(posteriorRate())[2][2]))
        .isGreaterThan(9);
  }

  @Test
  @Tag("long")
  void aCovarianceHasItsConjugatePosteriorAndTakesAnInitialValue() {
    Block<double[][]> sigma = model.parameter("Sigma", inverseWishart(6, S));
    model.observe("y", ROWS, (i, v) -> multiNormal(new double[3], v.get(sigma))).initial(sigma, X);
    assertMeans(summary(), "Sigma[", 1 / 6.0, posteriorRate());
  }

  @Test
  void aMatrixTakesAGibbsUpdate() {
    Block<double[][]> omega = model.parameter("Omega", wishartRate(3, S));
    model.gibbs(omega, (v, random) -> X);
    Draws draws = model.sampler().chains(1).warmUp(10).draws(10).run().draws();
    assertThat(draws.variables()).extracting(Variable::name).startsWith("Omega[1,1]", "Omega[1,2]");
    assertThat(draws.array("Omega")[0][9])
        .containsExactly(new double[] {2, 0.3, -0.5, 0.3, 1, 0.2, -0.5, 0.2, 3}, within(1e-12));
  }

  /**
   * A matrix that is seen, with the rate c I, makes c Gamma(3 + 3 × 4 / 2, 2 + tr X / 2). One that
   * is not seen leaves c alone, and has the mean 5 E(1 / c) on its diagonal.
   */
  @Test
  @Tag("long")
  void aRateMayDependOnOtherBlocks() {
    Block<Double> c = model.parameter("c", gamma(3, 2));
    Block<double[][]> rate =
        model.computed(
            "R", v -> new double[][] {{v.get(c), 0, 0}, {0, v.get(c), 0}, {0, 0, v.get(c)}});
    model.parameter("Omega", v -> wishartRate(5, v.get(rate)));
    model.observe("X", new double[][][] {X}, (i, v) -> wishartRate(4, v.get(rate)));
    Summary got = summary();
    Exact.assertMean(got, "c", 9 / 5.0);
    assertMeans(got, "Omega[", 25 / 8.0, new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
  }

  @Test
  void aRunWithAMatrixAndGapsResumesFromItsCheckpoint(@TempDir Path folder) {
    Block<double[][]> sigma = model.parameter("Sigma", inverseWishart(6, S));
    double[][] rows = {{1, Double.NaN, 2}, {Double.NaN, 0, 1}};
    model.observeOrImpute("y", rows, (i, v) -> multiNormal(new double[3], v.get(sigma)));
    model.initial(sigma, X);
    Supplier<Sampler> sampler = () -> model.sampler().chains(1).warmUp(100).draws(100);
    Path file = folder.resolve("run");
    AtomicLong done = new AtomicLong();
    Run broken =
        sampler
            .get()
            .checkpoint(file, Duration.ofHours(1))
            .onProgress(progress -> done.set(progress.steps()))
            .cancelWhen(() -> done.get() > 0)
            .run();
    assertThat(broken.outcome()).isEqualTo(Run.Outcome.CANCELLED);
    assertThat(sampler.get().checkpoint(file, Duration.ofHours(1)).run().draws().array("Sigma"))
        .isDeepEqualTo(sampler.get().run().draws().array("Sigma"));
  }

  @Test
  void aBadParameterNamesItsCause() {
    assertRefused(
        "degrees of freedom of a Wishart of 3 rows must be finite and above 2, but are 2",
        bad -> bad.parameter("W", wishartRate(2, S)));
    assertRefused(
        "prior of W.*rate matrix is not symmetric",
        bad -> bad.parameter("W", wishartRate(2, new double[][] {{1, 0.5}, {0, 1}})));
    assertRefused(
        "prior of W.*inverse Wishart's scale matrix is not positive definite",
        bad -> bad.parameter("W", inverseWishart(2, new double[][] {{1, 2}, {2, 1}})));
    assertRefused(
        "W needs 3 rows, but got 1",
        bad -> bad.initial(bad.parameter("W", wishartScale(3, S)), new double[][] {{1}}));
    assertRefused(
        "W is a matrix; read it whole",
        bad -> {
          Block<double[][]> w = bad.parameter("W", wishartScale(3, S));
          bad.parameter("x", v -> normal(v.get(w, 0), 1));
        });
    assertRefused(
        "prior of W changes its kind",
        bad -> {
          Block<Integer> z = bad.parameter("z", bernoulli(0.5));
          bad.parameter("W", v -> v.get(z) == 0 ? wishartRate(3, S) : inverseWishart(3, S));
        });
  }
}
