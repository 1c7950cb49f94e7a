package dev.maxdens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.maxdens.formats.DrawFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class FitTest {
  private static final Path STORED = Invocation.ROOT.resolve("cli/src/test/resources/results-v1");
  private static final String SIGNATURES =
      "face,low,high,twin\na,0.7,0.1,0.11\nb,0.2,0.2,0.2\nc,0.05,0.6,0.59\nd,0.05,0.1,0.1\n";
  private static final String COUNTS =
      "face,a/b,x::1,=1+1,empty,odd\nd,8,5,10,0,900\na,40,70,12,0,1\nb,20,20,19,0,2\nc,32,5,59,0,3\n";

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Files.writeString(folder.resolve("signatures.csv"), SIGNATURES);
    Files.writeString(folder.resolve("counts.csv"), COUNTS);
  }

  private Object[] files(String out) {
    return new Object[] {
      "--signatures",
      folder.resolve("signatures.csv"),
      "--counts",
      folder.resolve("counts.csv"),
      "--out",
      folder.resolve(out)
    };
  }

  private String exposures(String flags, String out) throws IOException {
    Invocation.succeeding("fit --no-plots" + flags, files(out));
    return Files.readString(folder.resolve(out).resolve("exposures.csv"));
  }

  @Test
  void reportsEverySampleAndKeepsNamesHarmless() throws IOException {
    Invocation run = Invocation.succeeding("fit --format csv --save-draws tidy", files("out"));
    assertThat(run.rows())
        .extracting(row -> row.get("sample") + " " + row.get("status"))
        .containsExactly("a/b ok", "x::1 ok", "'=1+1 ok", "empty no-data", "odd ok");
    assertThat(run.err()).contains("odd is poorly reconstructed").doesNotContain("a/b is poorly");
    Path out = folder.resolve("out");
    assertThat(Files.readString(out.resolve("tradeoffs.csv"))).contains("'=1+1,high,twin,-0.9");
    assertThat(out.resolve("cohort.png")).isNotEmptyFile();
    Path first =
        out.resolve(
            Invocation.rows(Files.readString(out.resolve("samples.csv"))).get(0).get("folder"));
    assertThat(first.toFile().list()).contains("exposures.png", "spectrum.png");
    Map<String, String> low =
        Invocation.rows(Files.readString(out.resolve("exposures.csv"))).get(0);
    double[] draws =
        Arrays.stream(DrawFiles.read(List.of(first.resolve("draws.csv"))).draws().values("low"))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    assertThat(Invocation.number(low, "mutations"))
        .isCloseTo(100 * Arrays.stream(draws).average().orElseThrow(), within(1e-9));
    assertThat(Invocation.number(low, "p_above_threshold"))
        .isEqualTo((double) Arrays.stream(draws).filter(x -> x > 0.01).count() / draws.length);
  }

  @Test
  void aNameWithACommaGoesInQuotes() throws IOException {
    Files.writeString(folder.resolve("counts.csv"), COUNTS.replace("odd", "\"x, y\""));
    Map<String, Integer> samples = Map.of("\"x, y\"", 1, "a/b,\"x, y\"", 2, "\"a/b,empty\"", 2);
    samples.forEach(
        (names, count) -> {
          Object[] arguments =
              Stream.concat(Stream.of(names), Stream.of(files("out" + names.length()))).toArray();
          assertThat(
                  Invocation.succeeding(
                          "fit --no-plots --resume --prior 1 --format csv --samples", arguments)
                      .out())
              .hasLineCount(1 + count);
        });
  }

  @Test
  void aSpentBudgetIsNotOk() {
    Invocation run =
        Invocation.succeeding("fit --no-plots --samples a/b --max-draws 20", files("out"));
    assertThat(run.out()).contains("not-converged");
    assertThat(run.err()).contains("did not converge");
  }

  @Test
  void threadsSelectionsAndShardsChangeNothing() throws IOException {
    String whole = exposures(" --threads 1", "one");
    assertThat(exposures(" --threads 2", "two")).isEqualTo(whole);
    assertThat(exposures(" --threads 2 --samples x::1", "some").lines())
        .hasSize(4)
        .isSubsetOf(whole.lines().toList());
    assertThat(exposures(" --shard 2/2", "shards")).hasLineCount(7);
    assertThat(exposures(" --shard 1/2", "shards")).isEqualTo(whole);
    assertThat(exposures(" --seed 2", "other")).isNotEqualTo(whole);
  }

  @Test
  void earlierResultsAreNeverOverwritten() throws IOException {
    String before = exposures("", "out");
    Invocation.of("fit --no-plots", files("out")).assertRefused("add --resume");
    Invocation.of("fit --no-plots --shard 1/2", files("out")).assertRefused("add --resume");
    Invocation.of("fit --no-plots --resume --prior 1", files("out"))
        .assertRefused("--model robust, not multinomial");
    Invocation.of("fit --no-plots --resume --model robust --prior 1", files("out"))
        .assertRefused("--prior 0.16666666666666666, not 1");
    Invocation.of("fit --no-plots --resume --use low,high", files("out"))
        .assertRefused("other signatures");
    Invocation.of("fit --use low,middle", files("new"))
        .assertRefused("--use: unknown name \"middle\"");
    Invocation.of("fit --shard 0/2", files("new")).assertRefused("from 1 to N");
    Files.writeString(folder.resolve("counts.csv"), COUNTS.replace("900", "901"));
    Invocation.of("fit --no-plots --resume", files("out")).assertRefused("other counts");
    Files.delete(folder.resolve("out/settings.csv"));
    Invocation.of("fit --no-plots", files("out")).assertRefused("would be overwritten");
    assertThat(folder.resolve("out/exposures.csv")).hasContent(before);
  }

  @Test
  void aKilledRunResumesToTheSameExposures() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("counts.csv"),
        "sample,a,b,c,d\n"
            + IntStream.range(0, 40)
                .mapToObj(s -> "s" + s + "," + s + ",20,30,9\n")
                .collect(Collectors.joining()));
    Process process =
        job("-Xms16m", "fit --no-plots --quiet --threads 1 --model multinomial", "killed").start();
    while (process.isAlive() && !Files.exists(folder.resolve("killed/samples/s1/sample.csv"))) {
      Thread.sleep(2);
    }
    process.destroyForcibly().waitFor();
    assertThat(folder.resolve("killed/samples/s1/sample.csv")).exists();
    assertThat(folder.resolve("killed/exposures.csv")).doesNotExist();
    assertThat(exposures(" --resume", "killed")).isEqualTo(exposures(" --prior 0.1", "whole"));
  }

  private void copyToOld(Path stored) throws IOException {
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve("old").resolve(stored.relativize(file).toString()));
      }
    }
  }

  @Test
  void aFolderOfFormatVersionTwoStillJoinsAndResumes() throws IOException {
    Path stored = STORED.resolveSibling("results-v2");
    copyToOld(stored);
    Invocation.of("join --out", folder.resolve("joined"), folder.resolve("old"))
        .assertRefused("x::1, empty");
    assertThat(exposures(" --resume", "old").lines())
        .hasSize(16)
        .containsAll(Files.readAllLines(stored.resolve("exposures.csv")));
  }

  @Test
  void aFolderOfFormatVersionThreeStillJoinsAndResumes() throws IOException {
    Path stored = STORED.resolveSibling("results-v3");
    copyToOld(stored);
    Invocation.succeeding("join --out", folder.resolve("joined"), folder.resolve("old"));
    assertThat(folder.resolve("joined/prior.csv"))
        .hasSameTextualContentAs(stored.resolve("prior.csv"));
    Invocation.succeeding(
        "fit --no-plots --resume --prior-table",
        Stream.concat(Stream.of(stored.resolve("prior.csv")), Stream.of(files("old"))).toArray());
    assertThat(Files.readAllLines(folder.resolve("old/exposures.csv")))
        .hasSize(16)
        .containsAll(Files.readAllLines(stored.resolve("exposures.csv")));
  }

  @Test
  void aFolderOfWeightsGoesOnWithWeightsAndIsNeverMixedWithShares() throws IOException {
    copyToOld(STORED.resolveSibling("results-v2"));
    String shares = exposures("", "new");
    Invocation.of(
            "join --out", folder.resolve("joined"), folder.resolve("old"), folder.resolve("new"))
        .assertRefused("exposures that are shares and not weights");
    assertThat(Invocation.succeeding("fit --no-plots --resume", files("old")).err())
        .contains("begun by release 1.1.0");
    assertThat(Files.readString(folder.resolve("old/settings.csv")))
        .contains("format-version,3", "exposures,weights");
    assertThat(exposures(" --resume", "old").lines().filter(line -> line.startsWith("x::1")))
        .hasSize(3)
        .noneMatch(shares::contains);
    assertThat(
            Invocation.succeeding("join --out", folder.resolve("joined"), folder.resolve("old"))
                .err())
        .contains("begun by release 1.1.0");
  }

  @Test
  void aFolderOfFormatVersionOneStillResumes() throws IOException {
    copyToOld(STORED);
    Invocation.of("join --out", folder.resolve("joined"), folder.resolve("old"))
        .assertRefused("with --resume");
    Invocation.of("fit --no-plots --resume --model robust", files("old"))
        .assertRefused("--model multinomial, not robust");
    assertThat(exposures(" --resume", "old"))
        .startsWith(Files.readString(STORED.resolve("exposures.csv")))
        .hasLineCount(16)
        .endsWith(exposures(" --prior 0.1 --samples odd", "new").replaceFirst(".*\n", ""));
    List<String> stored = Files.readAllLines(STORED.resolve("samples.csv"));
    assertThat(Files.readAllLines(folder.resolve("old/samples.csv")))
        .startsWith(
            stored.get(0) + ",dispersion,dispersion_q5,dispersion_q95",
            stored.get(1) + ",NA,NA,NA");
    assertThat(Files.readString(folder.resolve("old/settings.csv")))
        .contains("format-version,3", "model,multinomial", "exposures,shares");
    Invocation.succeeding("join --out", folder.resolve("joined"), folder.resolve("old"));
  }

  private List<Map<String, String>> table(String file) throws IOException {
    return Invocation.rows(Files.readString(folder.resolve(file)));
  }

  @Test
  void theRobustModelReportsDispersionsAndOrigins() throws IOException {
    exposures("", "out");
    List<Map<String, String>> samples = table("out/samples.csv");
    assertThat(Invocation.number(samples.get(4), "dispersion_q5")).as("odd").isGreaterThan(1);
    assertThat(Invocation.number(samples.get(0), "dispersion")).isLessThan(0.02);
    List<Map<String, String>> origins =
        table("out/" + samples.get(0).get("folder") + "/origins.csv");
    assertThat(origins)
        .hasSize(4)
        .allSatisfy(
            row ->
                assertThat(
                        Stream.of("low", "high", "twin")
                            .mapToDouble(name -> Invocation.number(row, name))
                            .sum())
                    .isCloseTo(1, within(1e-9)));
    // Half of a/b is from low, which has 0.7 in channel a, where the others have 0.1.
    assertThat(Invocation.number(origins.get(0), "low")).isCloseTo(0.875, within(0.03));
  }

  @ParameterizedTest
  @CsvSource({"robust", "multinomial"})
  void oneSignatureAloneIsAFit(String model) throws IOException {
    Invocation run =
        Invocation.succeeding(
            "fit --exclude high,twin --samples a/b --model " + model, files("out"));
    assertThat(run.out()).contains(" ok ");
    assertThat(table("out/exposures.csv"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("signature", "low")
                    .containsEntry("mean", "1")
                    .containsEntry("mutations_q5", "100"));
    Invocation.of("fit --exclude hihg", files("new"))
        .assertRefused("--exclude: unknown name \"hihg\"");
    Invocation.of("fit --use low --exclude low,high", files("new")).assertRefused("no signature");
  }

  private Invocation weighted(String weights, String out) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("weights.csv"), "face,weight\n" + weights.replace(' ', '\n'));
    return Invocation.of(
        "fit --no-plots --resume --use low,high",
        Stream.concat(Stream.of("--opportunities", file), Stream.of(files(out))).toArray());
  }

  @Test
  void opportunitiesReshapeTheSignatures() throws IOException {
    // Equal parts of low and high, where a is a tenth as likely to be hit as in their genome.
    Files.writeString(folder.resolve("counts.csv"), "face,exome\na,400\nb,2000\nc,3250\nd,750\n");
    assertThat(weighted("d,10 c,10 b,10 a,1", "out").code()).isZero();
    assertThat(Invocation.number(table("out/exposures.csv").get(0), "mean"))
        .isCloseTo(0.37 / 1.28, within(0.02));
    weighted("a,2 b,10 c,10 d,10", "out").assertRefused("other opportunities");
    weighted("a,1 b,1 c,1", "new").assertRefused("missing channels of the signatures: d");
    weighted("a,1 b,-1 c,1 d,1", "new").assertRefused("is negative");
    weighted("a,1 b,0 c,1 d,1", "new")
        .assertRefused("the weight of b is 0, but exome has mutations there");
  }

  @Test
  void shardsInSeparateFoldersJoinToASingleRun() throws IOException {
    String whole = exposures("", "whole");
    exposures(" --shard 1/2", "first");
    exposures(" --shard 2/2", "second");
    exposures(" --shard 2/2 --seed 2", "other");
    Path out = folder.resolve("joined");
    Invocation.of("join --out", out, folder.resolve("first"))
        .assertRefused("no folder has the results of x::1, empty");
    Invocation.of("join --out", out, folder.resolve("first"), folder.resolve("other"))
        .assertRefused("--seed 2, not 1");
    Invocation.of("join --out", out, folder).assertRefused("not a result folder");
    assertThat(out).doesNotExist();
    assertThat(
            Invocation.succeeding("join --allow-missing --out", out, folder.resolve("second"))
                .err())
        .contains("a/b, =1+1, odd");
    Invocation.succeeding("join --out", out, folder.resolve("second"), folder.resolve("first"));
    assertThat(out.resolve("exposures.csv")).hasContent(whole);
    assertThat(Invocation.succeeding("fit --no-plots --resume", files("joined")).err())
        .contains("to fit: 0");
  }

  /** Returns the command of a job in a Java of its own. */
  private ProcessBuilder job(String javaOption, String flags, String out) {
    List<String> command = new ArrayList<>(Invocation.java(javaOption));
    command.addAll(Invocation.words(flags, files(out)));
    return new ProcessBuilder(command);
  }

  @Test
  void plotsNeedAFontButNoTemporaryFolder() throws IOException, InterruptedException {
    assertThat(
            job("-Djava.io.tmpdir=" + folder.resolve("none"), "fit --samples a/b", "out")
                .start()
                .waitFor())
        .isZero();
    assertThat(folder.resolve("out/cohort.png")).isNotEmptyFile();

    assumeTrue(System.getProperty("os.name").equals("Linux"));
    ProcessBuilder fontless = job("-Duser.home=" + folder, "fit", "bare");
    fontless
        .environment()
        .put(
            "FONTCONFIG_FILE",
            Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>").toString());
    assertThat(new String(fontless.start().getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
        .hasLineCount(1)
        .contains("plots need a font");
    assertThat(folder.resolve("bare")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "COSMIC_v3.4_SBS_GRCh37.txt,breast21_counts.txt,PD4120a",
    "COSMIC_v2_SBS_GRCh37.txt,two_label_columns_counts.csv,Sample1",
    "COSMIC_v2_SBS_GRCh37.txt,short_header_counts.tsv,colon1"
  })
  void realTablesLoadUnchangedAndConverge(String signatures, String counts, String sample) {
    Path data = Invocation.SHARED.resolve("data");
    assumeTrue(Files.isDirectory(data));
    Invocation run =
        Invocation.succeeding(
            "fit --no-plots --format csv --samples " + sample,
            "--signatures",
            data.resolve(signatures),
            "--counts",
            data.resolve(counts),
            "--out",
            folder.resolve("real"));
    assertThat(run.rows().get(0)).containsEntry("status", "ok");
  }
}
