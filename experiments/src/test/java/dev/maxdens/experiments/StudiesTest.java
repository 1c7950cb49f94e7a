package dev.maxdens.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class StudiesTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/coverage.csv", numLinesToSkip = 2)
  void coverageMatchesTheReference(String method, double location, double theta, double coverage) {
    assertThat(
            RareEventStudy.coverage(
                method.equals("mean") ? Method.MEAN : Method.MAX_DENSITY, location, theta))
        .isCloseTo(coverage, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"0.2,10", "0.2,0.1", "0.001,1", "0.001,0.1"})
  void theLogitDistanceIntegratesToOneAndMatchesSimulation(double location, double alpha) {
    Probability c = Probability.of(location);
    int count = 50_000;
    for (Method method : Method.values()) {
      Beta beta = method.beta(c, Scale.concentration(alpha));
      assertThat(integral(beta, c, 1e7)).isCloseTo(1, within(1e-6));
      UniformRandomProvider random = Seeds.generator(1, beta.toString(), 0);
      double[] distances =
          DoubleStream.generate(() -> Math.abs(beta.sample(random).logit() - c.logit()))
              .limit(count)
              .sorted()
              .toArray();
      for (double level : new double[] {0.1, 0.5, 0.9}) {
        // 4.5 standard errors: a false alarm once in 150,000 comparisons.
        assertThat(integral(beta, c, distances[(int) (level * count)]))
            .isCloseTo(level, within(4.5 * Math.sqrt(level * (1 - level) / count)));
      }
    }
  }

  /** The midpoint rule in log y, from 1e-9. */
  private static double integral(Beta beta, Probability c, double limit) {
    double step = Math.log(limit / 1e-9) / 20_000;
    return IntStream.range(0, 20_000)
        .mapToDouble(i -> 1e-9 * Math.exp((i + 0.5) * step))
        .map(y -> y * step * LogitDistanceStudy.density(beta, c, y))
        .sum();
  }

  @Test
  void cosmicQuartilesAreThoseOfTheAuthorsSavedOutput(@TempDir Path folder) {
    Path file = Path.of(System.getProperty("maxdens.shared"), "data", "COSMIC_v3.4_SBS_GRCh37.txt");
    assumeTrue(Files.exists(file));
    Catalogue cosmic = Catalogue.readSignatures(file);
    Map.of(
            Method.MEAN,
            new double[] {0.036, 0.139},
            Method.MAX_DENSITY,
            new double[] {0.085, 0.118})
        .forEach(
            (method, quartiles) -> {
              SignatureStudy.Spread spread =
                  SignatureStudy.at(
                      SignatureStudy.spreads(
                          cosmic, method, new StudySettings(folder, 1, 2, cosmic, () -> {})),
                      0.1);
              assertThat(spread.lowerQuartile()).isCloseTo(quartiles[0], withinPercentage(5));
              assertThat(spread.upperQuartile()).isCloseTo(quartiles[1], withinPercentage(5));
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.1})
  void calibrationGivesEachSignatureTheErrorAskedFor(double error, @TempDir Path folder)
      throws IOException {
    Path file = Path.of(System.getProperty("maxdens.shared"), "data", "COSMIC_v3.4_SBS_GRCh37.txt");
    Catalogue catalogue =
        Files.exists(file) ? Catalogue.readSignatures(file) : SimulatedCatalogue.of(1);
    List<List<?>> rows =
        new Simulation(catalogue, error, true, 0, 0, 1, 1).run(folder, 2, () -> {}).rows();
    assertThat(rows)
        .hasSameSizeAs(catalogue.names())
        .allSatisfy(row -> assertThat((Double) row.get(3)).isCloseTo(error, withinPercentage(5)));
  }

  @Test
  void calibrationNamesTheSignaturesThatCannotErrSoMuch(@TempDir Path folder) {
    Catalogue catalogue =
        Catalogue.of(
            List.of("a", "b", "c", "d"),
            List.of("point", "pair", "spike"),
            new double[][] {{1, 0, 0, 0}, {0.5, 0.5, 0, 0}, {0.97, 0.01, 0.01, 0.01}});
    assertThatThrownBy(
            () -> new Simulation(catalogue, 0.4, true, 0, 0, 1, 1).run(folder, 1, () -> {}))
        .hasMessageContaining("for point, pair;");
    assertThat(folder).isEmptyDirectory();
  }
}
