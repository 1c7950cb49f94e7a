package dev.maxdens.models;

import static dev.maxdens.models.Families.betaBinomial;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.dirichletMultinomial;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.lkj;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.multiNormal;
import static dev.maxdens.models.Families.multiNormalCholesky;
import static dev.maxdens.models.Families.multiNormalPrecision;
import static dev.maxdens.models.Families.multiStudentT;
import static dev.maxdens.models.Families.multiStudentTPrecision;
import static dev.maxdens.models.Families.multinomial;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Correlation;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Run;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.Summary;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract of the families of several numbers, and the blocks that they give. */
@Tag("long")
class JointFamiliesTest {
  private static final double[] MEAN = {1, -2, 0.5};
  private static final double[][] FACTOR = {{2, 0, 0}, {1, 1, 0}, {-1, 2, 0.5}};
  private static final double[][] COVARIANCE = {{4, 2, -2}, {2, 2, 1}, {-2, 1, 5.25}};
  private static final double[][] PRECISION = {{9.5, -12.5, 6}, {-12.5, 17, -8}, {6, -8, 4}};

  private final Model model = new Model();

  static Stream<Distribution<double[]>> normals() {
    return Stream.of(
        multiNormal(MEAN, COVARIANCE),
        multiNormalCholesky(MEAN, FACTOR),
        multiNormalPrecision(MEAN, PRECISION));
  }

  private Summary summary() {
    Run run = model.sampler().chains(2).draws(3000).run();
    assertThat(run.warnings()).isEmpty();
    return Summary.of(run.draws());
  }

  /** The point is the mean plus the factor times (1, 0, −2), and the factor's determinant is 1. */
  @ParameterizedTest
  @MethodSource("normals")
  void eachFormIsTheSameNormal(Distribution<double[]> normal) {
    assertThat(normal.logDensity(new double[] {3, -1, -1.5}))
        .isCloseTo(-2.5 - 1.5 * Math.log(2 * Math.PI), within(1e-10));
    UniformRandomProvider random = Seeds.generator(1, "test", 0);
    double[][] draws =
        Stream.generate(() -> normal.sample(random)).limit(10_000).toArray(double[][]::new);
    for (int k = 0; k < 9; k++) {
      int i = k / 3;
      int j = k % 3;
      double product =
          Arrays.stream(draws).mapToDouble(x -> (x[i] - MEAN[i]) * (x[j] - MEAN[j])).sum()
              / draws.length;
      assertThat(product)
          .isCloseTo(
              COVARIANCE[i][j],
              within(4.5 * Math.sqrt(2 * COVARIANCE[i][i] * COVARIANCE[j][j] / draws.length)));
    }
  }

  /**
   * The reference is SciPy 1.17's multivariate_t.logpdf. With 10 degrees of freedom, the covariance
   * is 1.25 times the scale matrix.
   */
  @Test
  void aMultivariateStudentHasItsDensityAndItsCovariance() {
    double[] point = {3, -1, -1.5};
    assertThat(multiStudentT(4.5, MEAN, COVARIANCE).logDensity(point))
        .isCloseTo(-5.413321067101, within(1e-10));
    assertThat(multiStudentTPrecision(4.5, MEAN, PRECISION).logDensity(point))
        .isCloseTo(-5.413321067101, within(1e-10));
    assertThat(multiStudentT(Double.POSITIVE_INFINITY, MEAN, COVARIANCE).logDensity(point))
        .isCloseTo(multiNormal(MEAN, COVARIANCE).logDensity(point), within(1e-10));

    Block<double[]> x = model.parameter("x", multiStudentT(10, MEAN, COVARIANCE));
    model.derived("product", 3, (k, v) -> (v.get(x, k) - MEAN[k]) * (v.get(x, 2) - MEAN[2]));
    Summary got = summary();
    for (int k = 0; k < 3; k++) {
      Exact.assertMean(got, "product[" + (k + 1) + "]", 1.25 * COVARIANCE[k][2]);
    }
  }

  /** The 3 × 3 correlation matrices have the volume π² / 2. */
  @Test
  void anLkjIsNormalisedAndItsPairsAreAlike() {
    Correlation some =
        Correlation.of(new double[][] {{1, 0.3, -0.5}, {0.3, 1, 0.2}, {-0.5, 0.2, 1}});
    assertThat(lkj(3, 1).logDensity(some))
        .isCloseTo(-Math.log(Math.PI * Math.PI / 2), within(1e-12));
    assertThat(lkj(2, 2).logDensity(Correlation.ofPartials(0.5)))
        .isCloseTo(Math.log(0.75 * 0.75), within(1e-12));
    assertThat(Correlation.ofPartials(some.partials()).get(1, 2)).isCloseTo(0.2, within(1e-12));
    assertThat(some.covariance(2, 1, 3)[0])
        .containsExactly(new double[] {4, 0.6, -3}, within(1e-12));

    Block<Correlation> omega = model.parameter("Omega", lkj(4, 1.5));
    model
        .derived("first", v -> Math.pow(v.get(omega).get(0, 1), 2))
        .derived("last", v -> Math.pow(v.get(omega).get(2, 3), 2));
    Summary got = summary();
    Exact.assertMean(got, "first", 1 / 6.0);
    Exact.assertMean(got, "last", 1 / 6.0);
    assertThat(got.variable("Omega[3,4]").sd())
        .isCloseTo(Math.sqrt(got.variable("last").mean()), within(0.005));
  }

  /**
   * Seeing the first as 3, with the variance 4, moves each by an eighth of twice its covariance
   * with that.
   */
  @Test
  void aVectorBlockHasItsConjugatePosterior() {
    Block<double[]> x = model.parameter("x", multiNormal(MEAN, COVARIANCE));
    model.observe("y", new double[] {3}, (i, v) -> normal(v.get(x, 0), 2));
    model.term(v -> 0 * v.get(x, 2), x); // To list the block lists all its numbers.
    Summary got = summary();
    Map.of("x[1]", 2.0, "x[2]", -1.5, "x[3]", 0.0)
        .forEach((name, exact) -> Exact.assertMean(got, name, exact));
  }

  /**
   * With no data the parents keep their priors only if they carry the vectors through the funnel
   * rightly.
   */
  @Test
  void parentsCarryVectors() {
    Blocks<Double> tau = model.each("tau", 2, logNormal(0, 2));
    Block<Double> eta = model.parameter("eta", gamma(4, 2));
    Block<Correlation> omega = model.parameter("Omega", v -> lkj(2, v.get(eta)));
    Blocks<double[]> b =
        model.each(
            "b",
            6,
            (j, v) -> multiNormalCholesky(new double[2], v.get(omega).cholesky(v.get(tau))));
    model
        .derived("neck", v -> v.log(tau, 1) < -2 ? 1 : 0)
        .derived("square", v -> Math.pow(v.get(b, 5, 1) / v.get(tau, 1), 2));
    Summary got = summary();
    Map.of("neck", 0.158655, "square", 1.0, "eta", 2.0)
        .forEach((name, exact) -> Exact.assertMean(got, name, exact));
    assertThat(got.variable("b[6,2]").essBulk()).isGreaterThan(400);
  }

  /** A share of the first category is seen, so the others divide what is left by their prior. */
  @Test
  void countsKeepTheirTotal() {
    Block<Simplex> p = model.parameter("p", dirichlet(2, 3, 1));
    Block<int[]> n = model.parameter("n", v -> multinomial(40, v.get(p)));
    model.observe("y", new int[] {9}, (i, v) -> binomial(v.get(n)[0], 0.5));
    double mass = 0;
    double moment = 0;
    for (int k = 9; k <= 40; k++) {
      double weight =
          Math.exp(betaBinomial(40, 1 / 3.0, 6).logMass(k) + binomial(k, 0.5).logMass(9));
      mass += weight;
      moment += k * weight;
    }
    Run run = model.sampler().chains(2).draws(3000).run();
    Exact.assertMean(Summary.of(run.draws()), "n[1]", moment / mass);
    Exact.assertMean(Summary.of(run.draws()), "n[3]", (40 - moment / mass) / 4);
    assertThat(Arrays.stream(run.draws().array("n")[0]).mapToDouble(Vectors::sum).distinct())
        .containsExactly(40.0);
  }

  @Test
  void overdispersedCountsAreABlockToo() {
    Block<int[]> n = model.parameter("n", dirichletMultinomial(12, Simplex.of(0.2, 0.3, 0.5), 2));
    model.derived("spread", v -> Math.pow(v.get(n, 1) - 3.6, 2));
    Exact.assertMean(summary(), "spread", 12 * 0.21 * 14 / 3);
  }

  @Test
  void aVectorTakesAGibbsUpdateAndAMatrixAnInitialValue() {
    Block<double[]> x = model.parameter("x", multiNormal(MEAN, COVARIANCE));
    Block<Correlation> omega = model.parameter("Omega", lkj(3, 1));
    model
        .gibbs(x, (v, random) -> multiNormal(MEAN, COVARIANCE).sample(random))
        .initial(omega, Correlation.ofPartials(0.1, 0.2, 0.3));
    Exact.assertMean(summary(), "x[2]", -2);
  }

  @Test
  void aBadMatrixOrSizeNamesItsBlock() {
    Map<String, Consumer<Model>> faults =
        Map.of(
            "prior of b.*not positive definite",
                bad ->
                    bad.parameter("b", multiNormal(new double[2], new double[][] {{1, 2}, {2, 1}})),
            "prior of b\\[1].*3 rows, but the mean has 2",
                bad -> bad.each("b", 2, (i, v) -> multiNormalPrecision(new double[2], PRECISION)),
            "prior of b.*not lower triangular",
                bad -> bad.parameter("b", v -> multiNormalCholesky(MEAN, COVARIANCE)),
            "prior of b.*not symmetric", bad -> bad.parameter("b", v -> multiNormal(MEAN, FACTOR)),
            "y\\[1].*2 numbers, but its family is a multivariate normal of 3",
                bad -> {
                  bad.real("x", 0);
                  bad.observe(
                      "y", new double[][] {{1, 2}}, (i, v) -> multiNormal(MEAN, COVARIANCE));
                });
    faults.forEach(
        (message, declare) -> {
          Model bad = new Model();
          declare.accept(bad);
          assertThatThrownBy(() -> bad.sampler().run())
              .isInstanceOf(BadInputException.class)
              .hasMessageFindingMatch(message);
        });
  }
}
