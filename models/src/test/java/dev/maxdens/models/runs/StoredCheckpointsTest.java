package dev.maxdens.models.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Acceptance;
import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Move;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Block;
import dev.maxdens.models.Blocks;
import dev.maxdens.models.Exact;
import dev.maxdens.models.Families;
import dev.maxdens.models.Model;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.Scale;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checkpoints as earlier releases wrote them, after 40 draws of the model below. */
class StoredCheckpointsTest {
  private static final int DRAWS = 40;

  @TempDir Path folder;

  static Path copy(String name, Path folder) throws IOException {
    Path resources = Path.of(System.getProperty("maxdens.root"), "models/src/test/resources");
    return Files.copy(resources.resolve(name + ".checkpoint"), folder.resolve(name));
  }

  private static Sampler sampler(Path file, Kernel<Probability> kernel) {
    Model model = new Model();
    Block<Probability> p = model.probability("p", Probability.of(0.3), kernel);
    Block<Simplex> w = model.simplex("w", Simplex.uniform(3));
    Block<Simplex> two = model.simplex("two", Simplex.uniform(2));
    Block<Double> rate = model.positive("rate", 1);
    Block<double[]> x = model.reals("x", 0, 1);
    Block<Probability> g = model.probability("g", Probability.of(0.5));
    model
        .term(v -> Beta.of(2, 6).logDensity(v.get(p)), p)
        .term(v -> Dirichlet.of(0.5, 1.5, 3).logDensity(v.get(w)), w)
        .term(v -> Dirichlet.of(3, 1).logDensity(v.get(two)), two)
        .term(v -> 2 * v.log(rate) - 2 * v.get(rate), rate)
        .term(v -> -Math.pow(v.get(x)[0] - 1, 2) - Math.pow(v.get(x)[1] - v.get(x)[0], 2), x)
        .gibbs(g, (v, random) -> Beta.of(1, 4).sample(random))
        .derived("sum", v -> v.get(x)[0] + v.get(x)[1]);
    return model
        .sampler()
        .chains(2)
        .dispersedStarts()
        .warmUp(400)
        .draws(DRAWS)
        .checkpoint(file, Duration.ofDays(1));
  }

  private static Sampler sampler(Path file) {
    return sampler(file, Proposals.auto());
  }

  /** Returns a digest of the first draws of every variable. */
  private static int digest(Draws draws) {
    return Arrays.deepHashCode(
        draws.variables().stream()
            .map(
                v ->
                    Arrays.stream(draws.stored(v.name()))
                        .map(chain -> Arrays.copyOf(chain, DRAWS))
                        .toArray())
            .toArray());
  }

  private static void assertGoesOn(Path file, int digest) {
    Run run = sampler(file).until(draws -> 4000.0 / draws.length(), 4000).run();
    assertThat(digest(run.draws())).isEqualTo(digest);
    assertThat(run.acceptance()).contains(new Acceptance("g: Gibbs", 8000, 8000));
    Summary summary = Summary.of(run.draws());
    assertThat(summary.shortfall(1000)).isLessThan(1);
    Map.of("p", 0.25, "w[1]", 0.1, "two[1]", 0.75, "rate", 1.5, "sum", 2.0, "g", 0.2)
        .forEach(
            (name, exact) ->
                assertThat(summary.variable(name).mean())
                    .isCloseTo(exact, within(4.5 * summary.variable(name).mcseMean())));
  }

  @Test
  void versionOneOpensWholeAndGoesOnSamplingItsTarget() throws IOException {
    int digestInRelease = 1521440814;
    Path file = copy("version-1-finished", folder);
    Run finished = sampler(file).run();
    assertThat(digest(finished.draws())).isEqualTo(digestInRelease);
    assertThat(finished.acceptance()).contains(new Acceptance("g: Gibbs", 80, 80));
    assertGoesOn(file, digestInRelease);
  }

  /** A tempered model of priors, with a block of each kind. */
  private static Sampler tempered(Path file) {
    Model model = new Model();
    Block<Double> sd = model.parameter("sd", Families.gamma(4, 2));
    Blocks<Double> x = model.each("x", 8, (i, v) -> Families.normal(0, v.get(sd)));
    Block<Simplex> w =
        model.parameter("w", v -> Families.dirichlet(Simplex.uniform(3), 3 * v.get(sd)));
    model.parameter("z", v -> Families.categorical(v.get(w)));
    model.ordered("cut", 2, Families.uniform(0, 3));
    Block<Probability> p = model.parameter("p", Beta.of(1, 1));
    model.observe("y", new int[] {3}, (i, v) -> Families.binomial(10, v.get(p)));
    model.derived("first", v -> v.get(x, 0));
    return model
        .sampler()
        .tempered()
        .chains(2)
        .warmUp(100)
        .draws(DRAWS)
        .checkpoint(file, Duration.ofDays(1));
  }

  @Test
  void versionTwoOpensWholeAndGoesOnSamplingItsTarget() throws IOException {
    int digestWhenStored = 1833898440;
    Path file = copy("version-2", folder);
    assertThat(digest(sampler(file).run().draws())).isEqualTo(digestWhenStored);
    assertGoesOn(file, digestWhenStored);

    Path ladder = copy("version-2-tempered", folder);
    Run stored = tempered(ladder).run();
    assertThat(digest(stored.draws())).isEqualTo(1492927517);
    assertThat(stored.logEvidence()).isCloseTo(-2.3991209339, within(1e-9));
    Run longer = tempered(ladder).until(draws -> 2000.0 / draws.length(), 2000).run();
    assertThat(longer.logEvidence())
        .isCloseTo(-Math.log(11), within(4.5 * longer.logEvidenceError()));
  }

  /** A model whose warm-up measures a curvature. */
  private static Sampler series(Path file) {
    Model model = new Model();
    Block<Double> sd = model.parameter("sd", Families.gamma(4, 2));
    Block<Double> last = model.parameter("x0", Families.normal(0, 1));
    for (int t = 1; t < 40; t++) {
      Block<Double> before = last;
      last = model.parameter("x" + t, v -> Families.normal(v.get(before), v.get(sd)));
    }
    return model
        .recordOnly("sd")
        .sampler()
        .chains(1)
        .warmUp(200)
        .draws(DRAWS)
        .checkpoint(file, Duration.ofDays(1));
  }

  @Test
  void versionThreeOpensWholeAndGoesOnSamplingItsTarget() throws IOException {
    assertGoesOn(copy("version-3", folder), 1636684039);
    assertThat(digest(tempered(copy("version-3-tempered", folder)).run().draws()))
        .isEqualTo(-386911103);
    Run run =
        series(copy("version-3-series", folder))
            .until(draws -> 32_000.0 / draws.length(), 32_000)
            .run();
    assertThat(digest(run.draws())).isEqualTo(-746543665);
    Exact.assertMean(Summary.of(run.draws()), "sd", 2);
  }

  @Test
  void editionFiveOpensWholeAndGoesOnSamplingItsTarget() throws IOException {
    assertGoesOn(copy("edition-5", folder), 17515804);
    assertThat(digest(tempered(copy("edition-5-tempered", folder)).run().draws()))
        .isEqualTo(1691959243);
    Run run =
        series(copy("edition-5-series", folder))
            .until(draws -> 32_000.0 / draws.length(), 32_000)
            .run();
    assertThat(digest(run.draws())).isEqualTo(222274088);
    Exact.assertMean(Summary.of(run.draws()), "sd", 2);
  }

  /** If this fails, the tuning's layout has changed: raise Move.EDITION, and store new files. */
  @Test
  void tuningOfTheSameEditionIsWrittenBackAsItWas() throws IOException {
    Map<String, Function<Path, Sampler>> samplers =
        Map.of(
            "edition-8",
            StoredCheckpointsTest::sampler,
            "edition-8-tempered",
            StoredCheckpointsTest::tempered,
            "edition-8-series",
            StoredCheckpointsTest::series);
    for (var entry : samplers.entrySet()) {
      Path file = copy(entry.getKey(), folder);
      byte[] before = Files.readAllBytes(file);
      entry.getValue().apply(file).run();
      assertThat(file).hasBinaryContent(before);
    }
  }

  @Test
  void versionOneRefusesAnotherKernel() throws IOException {
    Path file = copy("version-1-finished", folder);
    assertThatThrownBy(sampler(file, Proposals.maxDensity(Scale.variance(0.1)))::run)
        .hasMessageContaining("it was made with moves [p: auto local");
  }

  @Test
  void tuningOfAnotherEditionIsPassedOver() throws IOException {
    Path file = folder.resolve("run");
    int digest = digest(sampler(file).run().draws());
    // Each chain's edition is followed by the length of its tuning, and that by its 440 steps.
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    int[] editions =
        IntStream.range(0, bytes.limit() - 24)
            .filter(
                at ->
                    bytes.getLong(at) == Move.EDITION
                        && bytes.getLong(at + 8) > 1000
                        && bytes.getLong(at + 16) == 440)
            .toArray();
    assertThat(editions).hasSize(2);
    for (int at : editions) {
      bytes.putLong(at, Move.EDITION + 1).putLong(at + 32, -1);
    }
    CRC32 checksum = new CRC32();
    checksum.update(bytes.array(), 0, bytes.limit() - 4);
    Files.write(file, bytes.putInt(bytes.limit() - 4, (int) checksum.getValue()).array());
    assertGoesOn(file, digest);
  }
}
