package dev.maxdens.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.formats.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExtractTest {
  private static final int CHANNELS = 12;
  private static final int TUMOURS = 40;
  private static final List<String> LABELS =
      IntStream.range(10, 10 + CHANNELS).mapToObj(m -> "c" + m).toList();
  private static final List<String> NAMES = List.of("first", "second", "third", "unused");

  @TempDir Path folder;
  private final UniformRandomProvider random = Seeds.generator(1, "cohort", 0);
  private final double[][] signatures = new double[NAMES.size()][];
  private final double[][] counts = new double[TUMOURS][CHANNELS];
  private Path countFile;
  private Path catalogue;

  /** Each tumour has one or two of the first three signatures. */
  @BeforeEach
  void simulate() throws IOException {
    Arrays.setAll(signatures, k -> Dirichlet.symmetric(CHANNELS, 0.5).sample(random).values());
    for (int j = 0; j < TUMOURS; j++) {
      double[] shares =
          Vectors.plus(signatures[j % 3], j % 2 * random.nextDouble(2), signatures[(j + 1) % 3]);
      for (int n = 0; n < 2000; n++) {
        counts[j][Variates.index(Vectors.times(1 / Vectors.sum(shares), shares), random)]++;
      }
    }
    countFile = write("counts.csv", counts);
    catalogue = folder.resolve("catalogue.csv");
    Catalogue.of(LABELS, NAMES, signatures).write(catalogue);
  }

  private Path write(String name, double[][] table) throws IOException {
    List<String> tumours = IntStream.range(0, table.length).mapToObj(j -> "t" + j).toList();
    Catalogue.of(LABELS, tumours, table).write(folder.resolve(name));
    return folder.resolve(name);
  }

  private Invocation extract(String out, Path file, Object... more) {
    Object[] words =
        Stream.concat(Stream.of(file, "--out", folder.resolve(out)), Arrays.stream(more)).toArray();
    return Invocation.of("extract --quiet --format csv --counts", words);
  }

  private double cosine(String out, String name, double[] truth) {
    return Vectors.cosineSimilarity(
        Catalogue.readSignatures(folder.resolve(out + "/signatures.csv")).values(name), truth);
  }

  @Test
  void anExactCatalogueYieldsNothingNewAndAWithheldSignatureIsFound() {
    assertThat(extract("all", countFile, "--signatures", catalogue, "--no-plots").rows())
        .extracting(row -> row.get("signature"))
        .containsExactlyInAnyOrder("first", "second", "third");
    Invocation withheld =
        extract("some", countFile, "--signatures", catalogue, "--exclude", "third");
    assertThat(withheld.rows())
        .extracting(row -> row.get("signature"))
        .containsExactlyInAnyOrder("first", "second", "New1");
    assertThat(cosine("some", "New1", signatures[2])).isGreaterThan(0.999);
    assertThat(folder.resolve("some/plots/New1.png")).isNotEmptyFile();
    assertThat(folder.resolve("some/extraction.csv")).content().contains("format-version,1");
    Invocation.succeeding(
        "fit --no-plots --samples t0 --signatures",
        folder.resolve("some/signatures.csv"),
        "--counts",
        countFile,
        "--out",
        folder.resolve("fit"));
  }

  @Test
  void theResultDependsNeitherOnThreadsNorOnTheLayoutOfTheFile() throws IOException {
    StringBuilder turned = new StringBuilder("sample");
    IntStream.range(0, CHANNELS)
        .forEach(m -> turned.append(";").append(LABELS.get(CHANNELS - 1 - m)));
    for (int j = TUMOURS - 1; j >= 0; j--) {
      turned.append("\r\nt").append(j);
      for (int m = CHANNELS - 1; m >= 0; m--) {
        turned.append(";").append((int) counts[j][m]);
      }
    }
    assertThat(extract("one", countFile, "--threads", 1, "--no-plots").rows()).hasSize(3);
    extract(
        "two",
        Files.writeString(folder.resolve("turned.csv"), turned),
        "--threads",
        3,
        "--no-plots");
    for (String file : List.of("signatures.csv", "intervals.csv", "summary.csv")) {
      assertThat(folder.resolve("two").resolve(file))
          .hasSameTextualContentAs(folder.resolve("one").resolve(file));
    }
  }

  @Test
  void opportunitiesAreUndoneInTheSignatures() throws IOException {
    double[] weights =
        IntStream.range(0, CHANNELS).mapToDouble(m -> m % 2 == 0 ? 1 : 0.25).toArray();
    Path weightFile = folder.resolve("weights.csv");
    Catalogue.of(LABELS, List.of("weight"), new double[][] {weights}).write(weightFile);
    for (double[] spectrum : counts) {
      Arrays.setAll(spectrum, m -> Variates.binomial((int) spectrum[m], weights[m], random));
    }
    extract(
        "exome",
        write("exome.csv", counts),
        "--signatures",
        catalogue,
        "--opportunities",
        weightFile,
        "--no-plots");
    for (int k = 0; k < 3; k++) {
      assertThat(cosine("exome", NAMES.get(k), signatures[k])).isGreaterThan(0.999);
    }
  }

  @Test
  void aSignatureOfOneTumourAndASmallCohortAreWarnedOf() throws IOException {
    double[][] few = {counts[0], counts[6], counts[12], counts[2]};
    assertThat(extract("few", write("few.csv", few), "--no-plots").err())
        .contains("4 tumours are too few", "New2 rests on one tumour");
  }

  @Test
  void badInputIsRefusedAndNothingIsOverwritten() throws IOException {
    extract("out", countFile, "--samples", "t1")
        .assertRefused("too little to learn signatures from");
    extract("out", countFile, "--use", "first").assertRefused("need --signatures");
    extract("out", countFile, "--cosine-error", 0).assertRefused("--cosine-error must be in");
    assertThat(folder.resolve("out")).doesNotExist();
    Path mine =
        Files.writeString(
            Files.createDirectory(folder.resolve("out")).resolve("notes.txt"), "mine");
    extract("out", countFile).assertRefused("is not an empty folder");
    assertThat(mine).hasContent("mine");
  }
}
