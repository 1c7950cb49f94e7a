package dev.maxdens.proposals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.formats.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirichletSolverTest {
  private static final Path SHARED = Path.of(System.getProperty("maxdens.shared"));
  private static final Simplex FIVE = Simplex.of(0.01, 0.1, 0.2, 0.3, 0.39);

  private static Catalogue cosmic() {
    assumeTrue(Files.isDirectory(SHARED));
    return Catalogue.readSignatures(SHARED.resolve("data/COSMIC_v3.4_SBS_GRCh37.txt"));
  }

  private static double miss(Constraint constraint, Dirichlet dirichlet) {
    return Math.abs(constraint.evaluate(dirichlet.shapes(), new double[dirichlet.size()]));
  }

  private static void assertSame(Dirichlet actual, double[] expected, double tolerance) {
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual.shapes()[i] / expected[i]).isCloseTo(1, within(tolerance));
    }
  }

  @Test
  void matchesTheReferenceOnCosmic() throws IOException {
    Catalogue cosmic = cosmic();
    List<String> lines = Files.readAllLines(SHARED.resolve("reference/dirichlet_cosmic.csv"));
    assertThat(lines).hasSize(1 + 5 * 86);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",");
      double[] row = Arrays.stream(cells, 2, 7).mapToDouble(Double::parseDouble).toArray();
      Simplex c = Simplex.of(cosmic.values(cells[0]));
      Dirichlet found =
          Method.MAX_DENSITY.dirichlet(
              c,
              cells[1].equals("concentration")
                  ? Scale.concentration(row[0])
                  : Scale.cosineError(row[0]));
      if (found.logDensity(c) > row[4] * (1 + 1e-6)) {
        // The published algorithm, which made the reference, stopped at a lower maximum.
        assertThat(cells[1]).isEqualTo("cosine-error");
        assertThat(miss(PublishedAlgorithm.cosineError(row[0]), found)).isLessThan(1e-9);
        System.out.println(
            "Higher density, " + Text.number(found.logDensity(c), 7) + ", than " + line);
        continue;
      }
      double[] sorted = Arrays.stream(found.shapes()).sorted().toArray();
      assertThat(
              new double[] {
                found.concentration() / row[1],
                sorted[0] / row[2],
                sorted[95] / row[3],
                found.logDensity(c) / row[4]
              })
          .as(line)
          .containsExactly(new double[] {1, 1, 1, 1}, within(1e-6));
    }
  }

  @Test
  void solvesEveryCosmicSignatureAtEveryError() {
    Catalogue cosmic = cosmic();
    for (String name : cosmic.names()) {
      for (double kappa : new double[] {0.001, 0.003, 0.01, 0.03, 0.1, 0.2, 0.3, 0.4, 0.5}) {
        Dirichlet found =
            Method.MAX_DENSITY.dirichlet(Simplex.of(cosmic.values(name)), Scale.cosineError(kappa));
        assertThat(miss(PublishedAlgorithm.cosineError(kappa), found)).isLessThan(1e-9);
      }
    }
  }

  @Test
  void agreesWithThePublishedAlgorithm() {
    assertSame(
        Method.MAX_DENSITY.dirichlet(FIVE, Scale.concentration(1)),
        PublishedAlgorithm.solve(FIVE, PublishedAlgorithm.concentration(1)).shapes(),
        1e-7);
    assertSame(
        Method.MAX_DENSITY.dirichlet(FIVE, Scale.cosineError(0.05)),
        PublishedAlgorithm.solve(FIVE, PublishedAlgorithm.cosineError(0.05)).shapes(),
        1e-7);
  }

  @ParameterizedTest
  @CsvSource({"0.2,5,1e-4", "1e-30,0.01,0.1", "0.999,1e8,0.01", "0.5,1,0.2"})
  void twoComponentsAreABeta(double c, double alpha, double variance) {
    Simplex location = Simplex.of(c, 1 - c);
    Beta beta = Method.MAX_DENSITY.beta(Probability.of(c), Scale.concentration(alpha));
    assertSame(
        Method.MAX_DENSITY.dirichlet(location, Scale.concentration(alpha)),
        new double[] {beta.a(), beta.b()},
        1e-10);
    Constraint own =
        (a, gradient) -> {
          double sum = a[0] + a[1];
          Arrays.setAll(gradient, i -> 1 / a[i] - 2 / sum - 1 / (sum + 1));
          return Math.log(a[0] * a[1] / (sum * sum * (sum + 1) * variance));
        };
    beta = Method.MAX_DENSITY.beta(Probability.of(c), Scale.variance(variance));
    assertSame(
        Method.MAX_DENSITY.dirichlet(location, Scale.of(own)),
        new double[] {beta.a(), beta.b()},
        1e-8);
  }

  @Test
  void theDivergenceIsThatOfTheDraws() {
    Dirichlet found = Method.MAX_DENSITY.dirichlet(FIVE, Scale.klFromUniform(2));
    UniformRandomProvider random = Seeds.generator(1, "", 0);
    double[] logRatios =
        DoubleStream.generate(() -> found.logDensity(found.sample(random)) - Math.log(24))
            .limit(20_000)
            .toArray();
    assertThat(Exact.error(new double[][] {logRatios}, 2)).isLessThan(Exact.LIMIT);
  }

  @Property(seed = "1", tries = 400)
  void anyLocationGivesAStationaryPointOnTheConstraint(@ForAll long seed) {
    UniformRandomProvider random = Seeds.generator(seed, "", 0);
    int size = 2 + (int) Math.exp(random.nextDouble(-1, 5));
    Simplex c = Dirichlet.symmetric(size, Math.exp(random.nextDouble(-4, 3))).sample(random);
    for (Scale scale :
        List.of(
            Scale.cosineError(Math.exp(random.nextDouble(-12, -0.75))),
            Scale.klFromUniform((size - 1) * Math.exp(random.nextDouble(-8, 2))))) {
      Constraint constraint = scale.forDirichlet();
      Dirichlet found = Method.MAX_DENSITY.dirichlet(c, scale);
      double[] a = found.shapes();
      double[] normal = new double[size];
      assertThat(Math.abs(constraint.evaluate(a, normal))).isLessThan(1e-9);
      // At a maximum the two gradients are parallel; both are taken in log a.
      double[] gradient =
          IntStream.range(0, size)
              .mapToDouble(
                  i ->
                      a[i]
                          * (c.log(i)
                              + Gammas.digamma(found.concentration())
                              - Gammas.digamma(a[i])))
              .toArray();
      Arrays.setAll(normal, i -> a[i] * normal[i]);
      assertThat(Math.abs(Vectors.cosineSimilarity(gradient, normal)))
          .as("%s at %s", scale, c)
          .isCloseTo(1, within(1e-6));
    }
  }

  @Property(seed = "2", tries = 2000)
  void anyConcentrationGivesOneMultiplier(@ForAll long seed) {
    UniformRandomProvider random = Seeds.generator(seed, "", 0);
    Simplex c =
        Dirichlet.symmetric(random.nextInt(2, 40), Math.exp(random.nextDouble(-12, 4)))
            .sample(random);
    double alpha = Math.pow(10, random.nextDouble(-1, 1) * (random.nextBoolean() ? 3 : 100));
    Dirichlet found = Method.MAX_DENSITY.dirichlet(c, Scale.concentration(alpha));
    double[] digammas = Arrays.stream(found.shapes()).map(Gammas::digamma).toArray();
    assertThat(found.concentration() / alpha).isCloseTo(1, within(1e-12));
    for (int i = 1; i < c.size(); i++) {
      assertThat(digammas[i] - digammas[0])
          .isCloseTo(
              c.log(i) - c.log(0),
              within(1e-12 * (1 + Math.abs(digammas[i]) + Math.abs(digammas[0]))));
    }
  }

  @Test
  void theMeanMethodMeetsEachScale() {
    for (Scale scale : List.of(Scale.cosineError(0.05), Scale.klFromUniform(6))) {
      Dirichlet found = Method.MEAN.dirichlet(FIVE, scale);
      assertThat(found.mean().values()).containsExactly(FIVE.values(), within(1e-14));
      assertThat(miss(scale.forDirichlet(), found)).isLessThan(1e-12);
      assertThat(Method.MAX_DENSITY.dirichlet(FIVE, scale).logDensity(FIVE))
          .isGreaterThan(found.logDensity(FIVE));
    }
  }

  @Test
  void anUnreachableScaleIsAnError() {
    assertThatThrownBy(
            () -> Method.MAX_DENSITY.dirichlet(Simplex.of(0.3, 0.7), Scale.cosineError(0.6)))
        .hasMessageContainingAll("cannot be reached", "below 0.5");
    assertThatThrownBy(() -> Method.MEAN.dirichlet(Simplex.of(0.01, 0.99), Scale.cosineError(0.3)))
        .hasMessageContaining("cannot be reached");
    assertThatThrownBy(() -> Method.MEAN.dirichlet(FIVE, Scale.klFromUniform(0.01)))
        .hasMessageContaining("cannot be reached");
    assertThatThrownBy(() -> Method.MAX_DENSITY.dirichlet(FIVE, Scale.klFromUniform(1000)))
        .hasMessageContaining("cannot be reached");
    assertThatThrownBy(() -> Method.MAX_DENSITY.dirichlet(FIVE, Scale.of((a, gradient) -> 1)))
        .hasMessageContaining("cannot be reached");
    assertThatThrownBy(() -> Method.MEDIAN.dirichlet(FIVE, Scale.concentration(1)))
        .hasMessageContaining("no median");
  }
}
