package dev.maxdens.cli;

import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.formats.DrawFiles;
import dev.maxdens.formats.DrawWriter;
import dev.maxdens.models.Block;
import dev.maxdens.models.Model;
import dev.maxdens.proposals.Proposals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What we write, in the programs that it is written for. */
@Tag("long")
class OtherReadersTest {
  private static final double[] Y = {0.3, -1.2, 0.8, 2.1, 0.5};

  @TempDir Path folder;

  private static Sampler sampler() {
    Model model = new Model();
    Block<Double> mu = model.parameter("mu", normal(0, 1));
    model.each("w", 2, (i, v) -> dirichlet(1, 2, 3 + 20 * i));
    return model
        .observe("y", Y, (i, v) -> normal(v.get(mu), 1))
        .recordLogLikelihood()
        .sampler()
        .chains(2);
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray();
  }

  private static double mean(double[][] chains) {
    return Arrays.stream(chains).flatMapToDouble(Arrays::stream).average().orElseThrow();
  }

  @Test
  void rstanAndLooReadOurCmdStanCsv() throws IOException, InterruptedException {
    Draws draws = sampler().run().draws();
    DrawWriter.of(DrawWriter.Format.CMDSTAN).stream(sampler()::stream, folder.resolve("run.csv"));
    Files.move(
        DrawWriter.of(DrawWriter.Format.CMDSTAN).write(draws, folder.resolve("kept.csv")).get(1),
        folder.resolve("run-3.csv"));
    assertThat(folder.resolve("run-3.csv")).hasSameTextualContentAs(folder.resolve("run-2.csv"));
    double[] theirs =
        numbers(
            Peers.r(
                "rstan",
                """
        options(warn = 2)
        fit <- rstan::read_stan_csv(commandArgs(TRUE))
        all <- rstan::extract(fit)
        loo <- suppressWarnings(loo::loo(loo::extract_log_lik(fit)))
        cat(format(c(mean(all$w[, 2, 1]), mean(all$lp__), loo$estimates[1, 1]), digits = 15))""",
                folder.resolve("run-1.csv"),
                folder.resolve("run-2.csv")));
    assertThat(theirs[0]).isCloseTo(mean(draws.values("w[2,1]")), within(1e-12));
    assertThat(theirs[1]).isCloseTo(mean(draws.logDensities().orElseThrow()), within(1e-12));
    // Without one observation, the posterior has the mean Σ y / 5 and the variance 1 / 5.
    double sum = Arrays.stream(Y).sum();
    assertThat(theirs[2])
        .isCloseTo(
            Arrays.stream(Y).map(y -> normal((sum - y) / 5, Math.sqrt(1.2)).logDensity(y)).sum(),
            within(0.2));
  }

  @Test
  void stansummaryAndRstanReadAnyNames() throws IOException, InterruptedException {
    List<String> names =
        List.of(
            "b[1,1]",
            "b[1,2]",
            "b[2,1]",
            "b[2,2]",
            "R[1,2]",
            "R[1,3]",
            "R[2,3]",
            "y[7]",
            "y_7",
            "sd.site",
            "level[North Bay]",
            "zero[0]",
            "zero[1]",
            "a",
            "a[1]",
            "own__",
            "x, \"y\"",
            "t:2",
            "z.w[1]",
            "=1+1",
            "[]",
            "energy__[1]");
    Random random = new Random(1);
    double[][][] stored = new double[names.size()][2][];
    Arrays.stream(stored)
        .forEach(chains -> Arrays.setAll(chains, c -> random.doubles(20).toArray()));
    Draws draws =
        Draws.of(
            names.stream().map(name -> new Variable(name, Transform.IDENTITY)).toList(), stored);
    List<Path> files =
        DrawWriter.of(DrawWriter.Format.CMDSTAN).write(draws, folder.resolve("run.csv"));
    Draws back = DrawFiles.read(files).draws();
    assertThat(back.variables()).hasSameSizeAs(names);
    names.forEach(name -> assertThat(back.values(name)).isDeepEqualTo(draws.values(name)));

    double[] means = Arrays.stream(stored).mapToDouble(OtherReadersTest::mean).sorted().toArray();
    Path summary = folder.resolve("summary.csv");
    Peers.run(
        List.of(
            "timeout",
            "60",
            "stansummary",
            "-s",
            "15",
            "-c",
            "" + summary,
            "" + files.get(0),
            "" + files.get(1)));
    Map<String, Double> theirs =
        Files.readAllLines(summary).stream()
            .filter(line -> line.startsWith("\"") && !line.contains("__\""))
            .map(line -> line.substring(1).split("\",|(?<=\\d),(?!\\d+])", 3))
            .collect(Collectors.toMap(cells -> cells[0], cells -> Double.valueOf(cells[1])));
    assertThat(theirs.values().stream().mapToDouble(mean -> mean).sorted().toArray())
        .containsExactly(means, within(1e-12));
    assertThat(theirs.get("b[1,2]")).isCloseTo(mean(draws.values("b[1,2]")), within(1e-12));
    assertThat(theirs.get("R_1_3")).isCloseTo(mean(draws.values("R[1,3]")), within(1e-12));

    String script =
        "options(warn = 2); cat(format(mean(rstan::extract(rstan::read_stan_csv(commandArgs(TRUE)))$R_1_3), digits = 15))";
    assertThat(numbers(Peers.r("rstan", script, files.toArray()))[0])
        .isCloseTo(mean(draws.values("R[1,3]")), within(1e-12));
  }

  @Test
  void rstanFindsDivergencesOnlyWhereARunHasThem() throws IOException, InterruptedException {
    DrawWriter writer = DrawWriter.of(DrawWriter.Format.CMDSTAN);
    Draws draws = sampler().run().draws();
    assertThat(draws.divergences()).isEmpty();
    writer.stream(sampler()::stream, folder.resolve("none.csv"));
    assertThat(folder.resolve("none-1.csv")).content().doesNotContain("divergent__");

    double[][] marks = new double[draws.chains()][draws.length()];
    marks[0][7] = 1;
    Path written = writer.write(draws.withDivergences(marks), folder.resolve("run.csv")).get(0);
    String which =
        "cat(which(rstan::get_sampler_params(rstan::read_stan_csv(commandArgs(TRUE)))[[1]][, 'divergent__'] == 1))";
    assertThat(numbers(Peers.r("rstan", which, written))).containsExactly(8);
  }

  @Test
  void theLogDensityIsTheTargetsOwn() throws IOException {
    Beta beta = Beta.of(2, 5);
    Draws draws =
        Sampler.of(beta::logDensity, Proposals.auto(), Probability.of(0.5))
            .draws(10)
            .run()
            .draws()
            .after(3);
    Draws back =
        DrawFiles.read(
                DrawWriter.of(DrawWriter.Format.CMDSTAN).write(draws, folder.resolve("a.csv")))
            .draws();
    Draws again =
        DrawFiles.read(
                DrawWriter.of(DrawWriter.Format.CMDSTAN).write(back, folder.resolve("b.csv")))
            .draws();
    assertThat(again.variables()).extracting(Variable::name).containsExactly("lp__", "theta");
    assertThat(again.values("lp__")[2][5])
        .isCloseTo(beta.logDensity(Probability.of(draws.values("theta")[2][5])), within(1e-12));
  }

  @Test
  void codaReadsOurLogAndFindsTheSameIntervals() throws IOException, InterruptedException {
    Path log =
        DrawWriter.of(DrawWriter.Format.TRACER)
            .write(sampler().chains(1).run().draws(), folder.resolve("run.log"))
            .get(0);
    double[] theirs =
        numbers(
            Peers.r(
                "coda",
                """
        x <- coda::mcmc(read.delim(commandArgs(TRUE), check.names = FALSE)[["w[2,1]"]])
        cat(format(c(quantile(x, 0.025), coda::HPDinterval(x, 0.9)), digits = 15))""",
                log));
    List<Map<String, String>> rows =
        Invocation.rows(
            Invocation.succeeding(
                    "diagnose --format csv --variables w[2,1],mu --quantiles 0.025,0.05 --hdi 0.9",
                    log)
                .out()
                .replace("\"w[2,1]\"", "w"));
    assertThat(rows).extracting(row -> row.get("variable")).containsExactly("w", "mu");
    assertThat(
            Stream.of("q2.5", "hdi90_low", "hdi90_high")
                .mapToDouble(column -> Invocation.number(rows.get(0), column))
                .toArray())
        .containsExactly(theirs, within(1e-12));
  }

  @Test
  void beastsLogAnalyserReadsInfinitiesAsNumbers() throws IOException, InterruptedException {
    double[] rising = IntStream.range(0, 100).asDoubleStream().toArray();
    double[] falling =
        IntStream.range(0, 100).mapToDouble(i -> i == 0 ? Double.NEGATIVE_INFINITY : -i).toArray();
    Draws draws =
        Draws.of(
            Stream.of("x", "logL").map(name -> new Variable(name, Transform.IDENTITY)).toList(),
            new double[][][] {{rising}, {falling}});
    Path log =
        DrawWriter.of(DrawWriter.Format.TRACER).write(draws, folder.resolve("run.log")).get(0);
    assertThat(Files.readString(log)).contains("\t-Infinity\n");
    assertThat(Peers.run(List.of("loganalyser", "-burnin", "1", log.toString())))
        .containsPattern("x\\s+50\\b")
        .containsPattern("logL\\s+-50\\b");
  }
}
