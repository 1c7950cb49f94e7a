package dev.maxdens.exposures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Workers;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Channels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class SampleFitTest {
  private static final Path SHARED = Path.of(System.getProperty("maxdens.shared"));

  private static SampleFit fit(
      String name, double[] counts, Catalogue signatures, double prior, int ess) {
    return SampleFit.of(
        name,
        counts,
        signatures,
        new FitSettings(
            CountModel.MULTINOMIAL,
            Meaning.SHARES,
            prior,
            Optional.empty(),
            ess,
            100_000,
            0.01,
            1,
            Optional.empty(),
            false,
            false),
        1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "0.1"})
  void agreesWithStan(String prior) throws IOException {
    assumeTrue(Files.isDirectory(SHARED));
    List<String[]> rows =
        Files.readAllLines(SHARED.resolve("reference/exposures.csv")).stream()
            .map(line -> line.split(","))
            .filter(row -> row[1].equals(prior))
            .toList();
    Catalogue signatures =
        Catalogue.readSignatures(SHARED.resolve("data/COSMIC_v3.4_SBS_GRCh37.txt"))
            .select(rows.stream().map(row -> row[2]).toList());
    double[] counts =
        Catalogue.readCounts(SHARED.resolve("data/breast21_counts.txt"), signatures)
            .values("PD4199a");
    SampleFit fit = fit("PD4199a", counts, signatures, Double.parseDouble(prior), 20_000);
    assertThat(rows)
        .hasSize(12)
        .allSatisfy(
            row -> {
              VariableSummary exposure = fit.exposure(signatures.names().indexOf(row[2]));
              assertThat(exposure.mean())
                  .as(row[2])
                  .isCloseTo(
                      Double.parseDouble(row[3]),
                      within(4 * Math.hypot(exposure.mcseMean(), Double.parseDouble(row[5]))));
            });
  }

  @Test
  void ninetyPercentIntervalsCoverNinetyPercentOfTruthsFromThePrior() {
    int size = 5;
    int samples = 300;
    UniformRandomProvider random = Seeds.generator(1, "signatures", 0);
    double[][] components =
        Stream.generate(() -> Dirichlet.symmetric(24, 2).sample(random).values())
            .limit(size)
            .toArray(double[][]::new);
    Catalogue signatures =
        Catalogue.of(Channels.SBS96.subList(0, 24), List.of("a", "b", "c", "d", "e"), components);
    double[] covered =
        Workers.of(2)
            .map(
                samples,
                s -> {
                  UniformRandomProvider own = Seeds.generator(1, "sample", s);
                  double[] truth = Dirichlet.symmetric(size, 0.1).sample(own).values();
                  double[] counts = new double[24];
                  for (int n = 0; n < 500; n++) {
                    counts[Variates.index(components[Variates.index(truth, own)], own)]++;
                  }
                  SampleFit fit = fit("s" + s, counts, signatures, 0.1, 400);
                  return (double)
                          IntStream.range(0, size)
                              .filter(
                                  k ->
                                      fit.exposure(k).q5() <= truth[k]
                                          && truth[k] <= fit.exposure(k).q95())
                              .count()
                      / size;
                })
            .stream()
            .mapToDouble(share -> share)
            .toArray();
    // Samples are independent, though a sample's exposures are not. False alarms: 1 in 15,000.
    double mean = Arrays.stream(covered).sum() / samples;
    double error =
        Math.sqrt(Arrays.stream(covered).map(share -> Math.pow(share - mean, 2)).sum()) / samples;
    System.out.println(
        "Coverage of 90% intervals: " + Text.number(mean) + " +- " + Text.number(error, 2));
    assertThat(mean).isCloseTo(0.9, within(4 * error));
  }

  @Test
  void folderNamesAreSafeAndDistinct() {
    List<String> samples =
        List.of(
            "PD4199a",
            "a/b",
            "a_b",
            "a\\b",
            "..",
            "x::1",
            "=1+1",
            "CON",
            "tumour",
            "Tumour",
            "é".repeat(300));
    List<String> folders = samples.stream().map(new FolderNames(samples)::of).toList();
    assertThat(folders)
        .startsWith("PD4199a")
        .doesNotContain("CON")
        .allMatch(name -> name.matches("\\w[\\w.-]{0,63}"));
    assertThat(folders.stream().map(name -> name.toLowerCase(Locale.ROOT))).doesNotHaveDuplicates();
  }
}
