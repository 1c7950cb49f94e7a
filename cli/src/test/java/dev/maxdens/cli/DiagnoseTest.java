package dev.maxdens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.diagnostics.internal.SummaryColumns;
import dev.maxdens.formats.DrawWriter;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import dev.maxdens.proposals.SimplexMoves;
import dev.maxdens.targets.SimplexTargets;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnoseTest {
  @TempDir Path folder;

  @Test
  void matchesPosteriorOnOtherToolsFiles() throws IOException {
    assumeTrue(Files.isDirectory(Invocation.SHARED));
    List<Map<String, String>> reference =
        Invocation.rows(Files.readString(Invocation.SHARED.resolve("reference/diagnostics.csv")));
    assertThat(reference).hasSize(10);
    for (Map<String, String> expected : reference) {
      TreeSet<Path> files = new TreeSet<>();
      try (DirectoryStream<Path> matches =
          Files.newDirectoryStream(
              Invocation.SHARED.resolve("data/draws"), expected.get("files"))) {
        matches.forEach(files::add);
      }
      Map<String, String> actual =
          Invocation.succeeding("diagnose --format csv", files.toArray()).rows().stream()
              .filter(row -> row.get("variable").equals(expected.get("variable")))
              .findFirst()
              .orElseThrow();
      assertAgree(
          actual,
          expected,
          List.of("mean", "sd", "q5", "rhat", "ess_bulk", "ess_tail", "mcse_mean"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 501, 13, 7})
  void posteriorReadsOurTidyCsvAndAgrees(int length) throws IOException, InterruptedException {

    Path file = folder.resolve("draws.csv");
    Sampler sampler =
        Sampler.of(
                SimplexTargets.dirichlet(Dirichlet.of(0.5, 2, 9)),
                SimplexMoves.joint(Method.MAX_DENSITY, Scale.concentration(length > 500 ? 200 : 8)),
                Simplex.uniform(3))
            .draws(length);
    DrawWriter.of(DrawWriter.Format.TIDY).stream(sampler::stream, file);
    String script =
        """
        library(posterior)
        draws <- as_draws_df(read.csv(commandArgs(TRUE), check.names = FALSE))
        s <- summarise_draws(draws, mean, sd, quantile2, median, mcse_mean, ess_bulk, ess_tail, rhat)
        write.csv(lapply(s, as.vector), row.names = FALSE, quote = FALSE)""";
    List<Map<String, String>> theirs = Invocation.rows(Peers.r("posterior", script, file));
    assertThat(Invocation.succeeding("diagnose --format csv", file).rows())
        .hasSize(3)
        .zipSatisfy(theirs, (ours, expected) -> assertAgree(ours, expected, SummaryColumns.NAMES));
  }

  @Test
  void dropsOnlyWhatItIsAskedTo() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("x.csv"),
            "x,fixed\n"
                + IntStream.rangeClosed(1, 100)
                    .mapToObj(i -> i + ",1\n")
                    .collect(Collectors.joining()));
    Invocation all = Invocation.succeeding("diagnose", file, "--plots", folder);
    assertThat(all.out()).contains("50.5", "undefined");
    assertThat(all.err())
        .contains(
            "Dropped by --burn-in: none",
            "fixed: R-hat and ESS are undefined, as all draws are equal");
    assertThat(folder.resolve("trace.png")).isNotEmptyFile();
    Invocation part = Invocation.succeeding("diagnose --format csv --burn-in 29%", file);
    assertThat(part.rows().get(0)).containsEntry("mean", "65");
    assertThat(part.out())
        .isEqualTo(Invocation.succeeding("diagnose --format csv --burn-in 29", file).out());
    Invocation.of("diagnose --quiet --burn-in 100", file).assertRefused("below the 100 draws");
  }

  private static void assertAgree(
      Map<String, String> actual, Map<String, String> expected, List<String> columns) {
    assertThat(actual.get("variable")).isEqualTo(expected.get("variable"));
    for (String column : columns) {
      assertThat(Invocation.number(actual, column))
          .as("%s of %s", column, expected)
          .isCloseTo(Invocation.number(expected, column), withinPercentage(1e-4));
    }
  }

  @Test
  void flagsSettleALayoutAndAnApproximationHasNoRhat() throws IOException {
    Path file =
        Files.writeString(folder.resolve("x.csv"), "run,X1.a,X2.a\n1,1,2\n1,3,4\n2,5,6\n2,7,8\n");
    assertThat(Invocation.succeeding("diagnose --column run=chain", file).err())
        .contains("Variables: 2. Chains: 2.");
    assertThat(Invocation.succeeding("diagnose --column run=skip --chains-in-columns", file).err())
        .contains("Variables: 1. Chains: 2.");
    Invocation.of("diagnose --quiet --variables b", file).assertRefused("no variable is named b");
    Invocation.of("diagnose --hdi 95", file).assertRefused("--hdi must be in (0, 1)");
    Invocation variational =
        Invocation.succeeding(
            "diagnose --format csv",
            Invocation.ROOT.resolve("formats/src/test/resources/inputs/stan-variational.csv"));
    assertThat(variational.rows().get(0)).containsEntry("rhat", "NA");
    assertThat(variational.err()).contains("do not apply").doesNotContain("run longer");
  }
}
