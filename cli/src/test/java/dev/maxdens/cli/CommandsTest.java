package dev.maxdens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "beta --location 1.5 --variance 0.1|location must be in (0, 1), but is 1.5",
        "beta --location NaN --variance 0.1|location must be in (0, 1), but is NaN",
        "beta --location 0.5 --variance 0.25|variance must be in (0, 0.25)",
        "beta --location 0.01 --variance 0.1 --method mean|the mean must be in (0.1127,",
        "beta --location 0.5 --variance 0.1 --method mode|[max-density, mean, median]",
        "beta --location 0.5|--variance",
        "beta --location 0.5 --variance 0.1 --events 5 --trials 3|events must be from 0",
        "dirichlet --location 0.5,0.6 --concentration 1|sum to 1.1",
        "dirichlet --location 0.5,0.5 --cosine-error 0.7|cannot be reached",
        "dirichlet --location 1,0 --concentration 1|above zero must be at least 2",
        "benchmark --methods best|unknown method \"best\"",
        "benchmark --targets E|[A, B, C, D]",
        "benchmark --draws 2000000000|MB",
        "benchmark --variance 0.2|no Beta has mean 0.25",
        "benchmark --threads 0|threads must be at least 1",
        "diagnose missing.csv|missing.csv: cannot be read: no such file",
        "diagnose x.csv --burn-in 100%|--burn-in",
        "paper figures|unknown study",
        "plot|Unmatched argument"
      })
  void badInputGetsOneLineAndExitCodeTwo(String command, String cause) {
    Invocation.of(command).assertRefused(cause);
  }

  @Test
  void anUnwritableFolderIsRefusedBeforeTheWork() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    Invocation.of("benchmark --out", file.resolve("sub"))
        .assertRefused("cannot write to the folder");
  }

  @Test
  void theLogitWalkRunsByNameOnly() {
    String command = "benchmark --replicates 2 --draws 100 --targets A --format csv --methods ";
    assertThat(Invocation.succeeding(command + "all --out", folder).out())
        .hasLineCount(11)
        .doesNotContain("logit-walk");
    assertThat(Invocation.succeeding(command + "all,logit-walk --out", folder).out())
        .hasLineCount(12)
        .contains("A,logit-walk,0.");
  }

  @Test
  void benchmarkWritesItsTablesAndPlots() throws IOException {
    Invocation run =
        Invocation.succeeding("benchmark --replicates 3 --draws 200 --format csv --out", folder);
    assertThat(run.out())
        .startsWith("target,method,acceptance,acf_1,acf_5,acf_20,ks_median,ess_bulk\n")
        .hasLineCount(17)
        .isEqualTo(Files.readString(folder.resolve("summary.csv")));
    assertThat(run.err()).contains("100%", "invalid by design");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("summary.csv", "acf.csv", "ks.csv", "acf.png", "ks.png");
  }

  @Test
  void betaGivesPriorPosteriorAndPlot() {
    Map<String, String> row =
        Invocation.succeeding(
                "beta --location 0.001 --concentration 10 --method mean --events 0 --trials 100 --format csv --plot",
                folder.resolve("prior.png"))
            .rows()
            .get(0);
    assertThat(row)
        .containsEntry("a", "0.01")
        .containsEntry("posterior_b", "109.99")
        .containsEntry("highest_density_lower", "0");
    assertThat(Invocation.number(row, "equal_tailed_lower")).isBetween(1e-164, 1e-162);
    assertThat(folder.resolve("prior.png")).isNotEmptyFile();
    assertThat(Invocation.succeeding("beta --location 0.2 --variance 1e-4 --format json").out())
        .contains("\"a\" : 320.847548");
  }

  @Test
  void dirichletLeavesZerosOutAndSaysSo() {
    Invocation run =
        Invocation.succeeding(
            "dirichlet --location 0.25,0,0.75 --concentration 4 --method mean --format csv");
    assertThat(run.rows()).extracting(row -> row.get("component")).containsExactly("1", "3");
    assertThat(Invocation.number(run.rows().get(1), "a")).isCloseTo(3, within(1e-14));
    assertThat(run.err()).contains("exactly 0: 2");
  }

  @Test
  void paperGivesEachFigureItsNumbers() {
    Invocation.succeeding("paper percentiles logit-distance rare-events signatures --out", folder);
    List<String> files = List.of(folder.toFile().list());
    assertThat(files.stream().filter(name -> name.endsWith(".png")))
        .hasSize(11)
        .allMatch(name -> files.contains(name.replace(".png", ".csv")));
  }

  @Test
  void fitRecoversWhatSimulateDrew() throws IOException {
    String simulate =
        "simulate --use SIM1,SIM4,SIM5 --cosine-error 0.05 --sample-count 3 --prior 1 --out";
    Invocation.succeeding(simulate, folder);
    Invocation.of(simulate, folder).assertRefused("already exists");
    Invocation.succeeding(
        "fit --prior 1 --no-plots --signatures",
        folder.resolve("signatures.csv"),
        "--counts",
        folder.resolve("counts.csv"),
        "--out",
        folder.resolve("fit"));
    List<Map<String, String>> truth =
        Invocation.rows(Files.readString(folder.resolve("true_exposures.csv")));
    List<Map<String, String>> fitted =
        Invocation.rows(Files.readString(folder.resolve("fit/exposures.csv")));
    assertThat(fitted)
        .hasSize(9)
        .zipSatisfy(
            truth,
            (estimate, exact) ->
                assertThat(Invocation.number(estimate, "mean"))
                    .isCloseTo(
                        Invocation.number(exact, "exposure"),
                        within(4.5 * Invocation.number(estimate, "sd"))));
  }
}
