package dev.maxdens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.maxdens.core.Draws;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.formats.DrawFiles;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary files and mishaps, from the command line to what the user is told. */
class MisleadingInputsTest {
  private static final Path INPUTS = Invocation.ROOT.resolve("formats/src/test/resources/inputs");

  @TempDir Path folder;

  private Invocation fit(String prefix, String flags, Object... more) {
    Stream<Object> files =
        Stream.of(
            "--signatures", INPUTS.resolve(prefix + "sigs.csv"),
            "--counts", INPUTS.resolve(prefix + "counts.csv"),
            "--out", folder.resolve("out"));
    return Invocation.succeeding("fit " + flags, Stream.concat(Stream.of(more), files).toArray());
  }

  private List<Map<String, String>> table(String file) throws IOException {
    return Invocation.rows(Files.readString(folder.resolve(file)));
  }

  @Test
  void aPeakedSignatureGetsItsShareOfTheMutations() throws IOException {
    fit("peaked/", "--no-plots --save-draws cmdstan");
    Map<String, String> peaked = table("out/exposures.csv").get(0);
    assertThat(0.5).isBetween(Invocation.number(peaked, "q5"), Invocation.number(peaked, "q95"));
    assertThat(Invocation.number(peaked, "mean")).isCloseTo(0.5, within(0.01));

    List<Map<String, String>> origins = table("out/samples/t1/origins.csv");
    List<Map<String, String>> spectrum = table("out/samples/t1/spectrum.csv");
    assertThat(
            IntStream.range(0, 96)
                .mapToDouble(
                    m ->
                        Invocation.number(origins.get(m), "peaked")
                            * Invocation.number(spectrum.get(m), "observed"))
                .sum())
        .isCloseTo(
            Invocation.number(peaked, "mutations"),
            within(4.5 * 10_000 * Invocation.number(peaked, "mcse_mean")));
    try (Stream<Path> files = Files.list(folder.resolve("out/samples/t1"))) {
      Draws saved =
          DrawFiles.read(
                  files
                      .filter(file -> file.getFileName().toString().startsWith("draws"))
                      .sorted()
                      .toList())
              .draws();
      VariableSummary again = Summary.of(saved).variable("peaked");
      assertThat(again.mean()).isCloseTo(Invocation.number(peaked, "mean"), within(1e-12));
      assertThat(again.essBulk()).isCloseTo(Invocation.number(peaked, "ess_bulk"), within(1e-6));
      assertThat(saved.values("lp__")[0][0]).isNegative();
    }
  }

  @Test
  void aRealGenomesApobecSharesAgreeWithTheMultinomial() throws IOException {
    Path data = Invocation.SHARED.resolve("data");
    assumeTrue(Files.isDirectory(data));
    Invocation.succeeding(
        "fit --no-plots --samples PD4120a --use SBS1,SBS2,SBS3,SBS5,SBS6,SBS8,SBS13,SBS17b,SBS18,SBS20,SBS26,SBS30",
        "--signatures",
        data.resolve("COSMIC_v3.4_SBS_GRCh37.txt"),
        "--counts",
        data.resolve("breast21_counts.txt"),
        "--out",
        folder.resolve("out"));
    assertThat(Invocation.number(table("out/exposures.csv").get(1), "mean"))
        .isCloseTo(0.461, within(0.03));
    assertThat(Invocation.number(table("out/exposures.csv").get(6), "mean"))
        .isCloseTo(0.453, within(0.03));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json"})
  void everyFormatHasTheDispersion(String format) {
    assertThat(fit("peaked/", "--no-plots --format " + format).out()).contains("dispersion");
  }

  @ParameterizedTest
  @CsvSource({"raw-counts.csv,true", "contexts-32.csv,false", "finer.csv,false"})
  void frequenciesGivenAsOpportunitiesAreWarnedOf(String file, boolean warned) {
    String err =
        fit(
                "opportunities/",
                "--no-plots --quiet --opportunities",
                INPUTS.resolve("opportunities").resolve(file))
            .err();
    assertThat(err.contains("Divide each number by how often")).as(err).isEqualTo(warned);
  }

  @Test
  void aNarrowVariableHasTheDigitsThatItNeeds() {
    Path file = INPUTS.resolve("narrow.csv");
    assertThat(
            List.of(
                Invocation.succeeding("diagnose", file).out(),
                Summary.of(DrawFiles.read(List.of(file)).draws()).toString()))
        .allSatisfy(
            table ->
                assertThat(table).contains(" 2020.68 ", " 2020.664 ", " 2020.703 ", " 39.09 "));
  }

  /** Each colour is that of one class: 5:Del:M and 1:Ins:T, or C>T and T>C. */
  @ParameterizedTest
  @CsvSource({"indel,0x62409B,0x36A12E", "strand,0xE32926,0xA1CE63"})
  void spectraHaveTheFieldsColours(String kind, int first, int second) throws IOException {
    fit("pictures/" + kind + "-", "--quiet");
    BufferedImage image =
        ImageIO.read(
            folder
                .resolve("out")
                .resolve(table("out/samples.csv").get(0).get("folder"))
                .resolve("spectrum.png")
                .toFile());
    int half = image.getHeight() / 2;
    int[] pixels = image.getRGB(0, half, image.getWidth(), half, null, 0, image.getWidth());
    assertThat(Arrays.stream(pixels).map(pixel -> pixel & 0xFFFFFF).distinct())
        .contains(first, second);
  }

  @Test
  void aChineseNameWithoutAFontIsWarnedOf() {
    assumeTrue(!new Font(Font.SANS_SERIF, Font.PLAIN, 11).canDisplay('肿'));
    assertThat(fit("pictures/indel-", "--quiet").err()).contains("肿瘤1", "Noto Sans CJK");
  }

  @Test
  void aFolderInAPlotsPlaceIsNamed() throws IOException {
    Path plot = Files.createDirectory(folder.resolve("p.png"));
    assertThat(Invocation.of("beta --location 0.2 --variance 0.01 --plot", plot).err().strip())
        .isEqualTo("maxdens: " + plot + ": a folder is in its place");
  }

  @Test
  void aFullDiskNamesTheFile() throws IOException, InterruptedException {
    assumeTrue(System.getProperty("os.name").equals("Linux"));
    List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 0; exec \"$@\"", "sh"));
    command.addAll(Invocation.java("-XX:-UsePerfData"));
    command.addAll(
        Invocation.words(
            "fit --no-plots",
            "--signatures",
            INPUTS.resolve("peaked/sigs.csv"),
            "--counts",
            INPUTS.resolve("peaked/counts.csv"),
            "--out",
            folder));
    Process process = new ProcessBuilder(command).start();
    assertThat(new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
        .startsWith("maxdens: " + folder.resolve("settings.csv") + ": ")
        .doesNotContain("java.", ".part");
    assertThat(process.waitFor()).isOne();
  }
}
