package dev.maxdens.exposures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.BadInputException;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.formats.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CohortPriorTest {
  private static final List<String> NAMES = List.of("low", "high", "twin");
  private static final List<Activity> ACTIVITIES =
      List.of(new Activity(0.9, 40, 2), new Activity(0.1, 50, 3), new Activity(0.6, 20, 1.5));
  private static final CohortPrior PRIOR = new CohortPrior(NAMES, ACTIVITIES);
  private static final double[][] SIGNATURES = {
    {0.7, 0.2, 0.05, 0.05}, {0.1, 0.2, 0.6, 0.1}, {0.11, 0.2, 0.59, 0.1}
  };
  private static final double[] COUNTS = {40, 20, 32, 8};
  private static final double SHAPE = 0.1;

  @TempDir Path folder;

  private static double integral(DoubleUnaryOperator function, double from, double to) {
    double step = (to - from) / 100_000;
    return step
        * IntStream.range(0, 100_000)
            .mapToDouble(i -> function.applyAsDouble(from + (i + 0.5) * step))
            .sum();
  }

  @Test
  void theColumnsMeanWhatTheySay() {
    Activity.Densities parts = new Activity(0.3, 200, 2.5).densities(SHAPE);
    DoubleUnaryOperator whole = log -> Math.exp(SHAPE * log + parts.logFactor(log));
    DoubleUnaryOperator present = log -> whole.applyAsDouble(log) * parts.presence(log);
    double centre = Math.log(200);
    assertThat(integral(whole, -300, 40)).isCloseTo(1, within(1e-6));
    assertThat(integral(present, -40, 40)).isCloseTo(0.3, within(1e-6));
    assertThat(integral(present, -40, centre)).isCloseTo(0.15, within(1e-6));
    assertThat(integral(log -> present.applyAsDouble(log) * Math.pow(log - centre, 2), -40, 40))
        .isCloseTo(0.3 * Math.pow(Math.log(2.5), 2), within(1e-6));
  }

  /** By quadrature over two stick-breaking logits, whose Jacobian is the product of the weights. */
  private static double[] exactMeans() {
    WeightPrior prior = PRIOR.given(100, SHAPE);
    double[] sums = new double[3];
    for (double u = -5; u < 5; u += 0.05) {
      for (double v = -150; v < 150; v += 0.05) {
        double rest = 1 / (1 + Math.exp(u));
        double[] x = {1 / (1 + Math.exp(-u)), rest / (1 + Math.exp(-v)), rest / (1 + Math.exp(v))};
        double log = 0;
        for (int m = 0; m < COUNTS.length; m++) {
          double rate = x[0] * SIGNATURES[0][m] + x[1] * SIGNATURES[1][m] + x[2] * SIGNATURES[2][m];
          log += COUNTS[m] * Math.log(rate);
        }
        for (int k = 0; k < 3; k++) {
          log += SHAPE * Math.log(x[k]) + prior.logFactors().at(k, Math.log(x[k]));
        }
        for (int k = 0; k < 3; k++) {
          sums[k] += x[k] * Math.exp(log);
        }
      }
    }
    double total = sums[0] + sums[1] + sums[2];
    return new double[] {sums[0] / total, sums[1] / total, sums[2] / total};
  }

  private static double worstError(Optional<CohortPrior> prior, double[] exact) {
    SampleFit fit =
        SampleFit.of(
            "s",
            COUNTS,
            Catalogue.of(List.of("a", "b", "c", "d"), NAMES, SIGNATURES),
            new FitSettings(
                CountModel.MULTINOMIAL,
                Meaning.SHARES,
                SHAPE,
                prior,
                4000,
                100_000,
                0.01,
                1,
                Optional.empty(),
                false,
                false),
            1);
    return IntStream.range(0, 3)
        .mapToDouble(
            k -> {
              VariableSummary exposure = fit.exposure(k);
              return Math.abs(exposure.mean() - exact[k]) / exposure.mcseMean();
            })
        .max()
        .orElseThrow();
  }

  @Test
  void aFitUnderItAgreesWithQuadrature() {
    double[] exact = exactMeans();
    assertThat(worstError(Optional.of(PRIOR), exact)).isLessThan(4);
    assertThat(worstError(Optional.empty(), exact)).isGreaterThan(4);
  }

  @Test
  void aTableSavedAnotherWayIsTheSamePrior() throws IOException {
    Path own = folder.resolve("own.csv");
    PRIOR.table().write(own);
    Path saved =
        Files.writeString(
            folder.resolve("saved.csv"),
            "\uFEFFSpread;Signature;note;Presence;median_mutations\r\n1,5;twin;;0,6;20\r\n"
                + "2;low;raised;0,90;40\r\n4;unused;;0,5;7\r\n3;high;;0,1;5E+01\r\n");
    assertThat(CohortPrior.read(own, NAMES).digest()).isEqualTo(PRIOR.digest());
    assertThat(CohortPrior.read(saved, NAMES).digest()).isEqualTo(PRIOR.digest());
    assertThat(CohortPrior.read(own, List.of("low", "twin", "high")).digest())
        .isNotEqualTo(PRIOR.digest());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "high,90,50,3 | the presence of high",
        "high,0.1,0,3 | the median_mutations of high",
        "high,0.1,50,0.5 | the spread of high",
        "high,0.1,,3 | line 3",
        "low,0.1,50,3 | low stands twice",
        "hihg,0.1,50,3 | has no row for high"
      })
  void aBadRowIsNamed(String row, String cause) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("prior.csv"),
            "signature,presence,median_mutations,spread\nlow,0.9,40,2\n" + row + "\n");
    assertThatThrownBy(() -> CohortPrior.read(file, List.of("low", "high")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
