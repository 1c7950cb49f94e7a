package dev.maxdens.models;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.categorical;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.multinomial;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Variable;
import dev.maxdens.diagnostics.Summary;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run keeps, and what its stopping rule waits for. */
@Tag("long")
class RecordingTest {
  private final Model model = new Model();
  private final Block<Double> mu = model.parameter("mu", normal(0, 1));
  private final Blocks<Simplex> w = model.each("w", 2, dirichlet(1, 2, 3));

  private static List<String> names(Draws draws) {
    return draws.variables().stream().map(Variable::name).toList();
  }

  @Test
  void onlyTheChosenAreRecordedWithTheLogLikelihoods() {
    model.observe("y", new double[] {0.5, 2}, (i, v) -> normal(v.get(mu), 1));
    model.observe("row", new int[][] {{1, 0, 4}}, (i, v) -> multinomial(5, v.get(w, 1)));
    Draws draws = model.recordOnly("mu").recordLogLikelihood().sampler().draws(20).run().draws();
    assertThat(names(draws)).containsExactly("mu", "log_lik[1]", "log_lik[2]", "log_lik[3]");
    assertThat(draws.array("log_lik")[3][19][1])
        .isEqualTo(normal(draws.values("mu")[3][19], 1).logDensity(2));
    assertThatThrownBy(model.recordOnly("nu")::sampler)
        .hasMessageContaining("nothing to record under the name nu");
  }

  @Test
  void anArrayComesAsAnArray() {
    Draws draws = model.sampler().draws(20).run().draws();
    assertThat(names(draws.select("w[2]", "mu")))
        .containsExactly("w[2,1]", "w[2,2]", "w[2,3]", "mu");
    assertThat(draws.array("w")[1][7]).hasSize(6).endsWith(draws.values("w[2,3]")[1][7]);
  }

  @Test
  void aCertainLabelHoldsNothingUp() {
    Block<Integer> label = model.parameter("label", bernoulli(0.5));
    model.observe("y", new double[] {100}, (i, v) -> normal(100 * v.get(label), 1));
    Run run = model.sampler().until(Summary.reaches(400), 4000).run();
    assertThat(run.outcome()).isEqualTo(Run.Outcome.COMPLETED);
    assertThat(Summary.of(run.draws().select("label")).warnings()).isEmpty();
  }

  /**
   * Each coefficient wanders over its vague prior while it is unused, so neither takes over. A
   * joint move of the coefficients and the label switches it, but too seldom to be trusted.
   */
  @Test
  void aBlockThatIsStuckIsNotForgiven() {
    Block<Integer> second = model.parameter("second", bernoulli(0.5));
    Blocks<Double> mean = model.each("mean", 4, normal(0, 1000));
    double[] y = {1, 2, 1.2, 2.1};
    model.observe("y", y, (i, v) -> normal(v.get(mean, 2 * v.get(second) + i % 2), 0.1));
    model.initial(second, 0).initial(mean, i -> i < 2 ? 1.0 + i : 500);
    assertThat(Summary.of(model.sampler().run().draws().select("second")).warnings()).isNotEmpty();
    model.without(ModelSampler.HYPERPARAMETERS);
    Run run = model.sampler().until(Summary.reaches(400, "second"), 2000).run();
    assertThat(run.outcome()).isEqualTo(Run.Outcome.BUDGET_SPENT);
    assertThat(Summary.of(run.draws().select("second")).warnings()).isNotEmpty();
    assertThat(model.recordOnly("mu").sampler().run().warnings())
        .singleElement()
        .asString()
        .startsWith("second never moved");
  }

  @Test
  void certainBlocksWithLatentNeighboursAreForgiven() {
    Block<Integer> included = model.parameter("included", bernoulli(0.5));
    Block<Double> effect =
        model.parameter("effect", v -> normal(0, v.get(included) == 1 ? 5 : 1e-3));
    model.observe("y", new double[] {3}, (i, v) -> normal(v.get(effect), 0.4));
    Block<double[]> centre = model.ordered("centre", 2, normal(0, 10));
    Blocks<Integer> label = model.each("label", 30, bernoulli(0.5));
    double[] x = IntStream.range(0, 30).mapToDouble(i -> 8 * (i % 2) + i / 30.0).toArray();
    model.observe("x", x, (i, v) -> normal(v.get(centre, v.get(label, i)), 1));
    for (int seed = 1; seed <= 5; seed++) {
      Run run = model.sampler().seed(seed).run();
      assertThat(run.warnings()).isEmpty();
      assertThat(Summary.of(run.draws().select("included", "label")).warnings()).isEmpty();
    }
  }

  @Test
  void labelsOnWhichChainsDisagreeDo() {
    Blocks<Integer> label = model.each("label", 2, bernoulli(0.5));
    model.term(v -> v.get(label, 0).equals(v.get(label, 1)) ? 0 : -1000);
    Run run =
        model
            .sampler()
            .chains(12)
            .warmUp(100)
            .draws(200)
            .until(Summary.reaches(50, "label"), 200)
            .run();
    assertThat(run.warnings())
        .anyMatch(warning -> warning.contains("held up by label[1], label[2]"));
  }

  @Test
  void theRuleWatchesWhatItIsToldTo() {
    model.derived("constant", v -> 1);
    assertThat(model.sampler().until(Summary.reaches(400, "mu", "w"), 2000).run().warnings())
        .isEmpty();
    assertThat(model.sampler().until(Summary.reaches(400), 1000).run().warnings())
        .singleElement()
        .asString()
        .contains("held up by constant.");
  }

  @Test
  void aSlowRunNamesItsBlock() {
    model.term(
        v ->
            IntStream.range(0, 20_000).mapToDouble(i -> Math.log(i + v.get(w, 0).value(0))).sum()
                / 1e9);
    List<String> messages = new ArrayList<>();
    model
        .sampler()
        .onSlowProgress(Duration.ZERO, messages::add)
        .cancelWhen(() -> !messages.isEmpty())
        .run();
    assertThat(messages)
        .singleElement()
        .asString()
        .contains("This run will take about", "The block w takes");
  }

  @Test
  void aRunThatIsBrokenOffInWarmUpResumesBitForBit(@TempDir Path folder) {
    Block<Double> kappa = model.parameter("kappa", gamma(2, 0.1));
    Blocks<Simplex> child = model.each("child", 5, (i, v) -> dirichlet(v.get(w, 0), v.get(kappa)));
    Blocks<Integer> z = model.each("z", 5, (i, v) -> categorical(v.get(child, i)));
    Blocks<Double> x = model.each("x", 40, (i, v) -> normal(v.get(mu), 1));
    model.observe(
        "y", new double[40], (i, v) -> normal(v.get(x, i) + v.get(w.get(1), v.get(z, i % 5)), 1));
    Supplier<Sampler> sampler = () -> model.sampler().chains(2).warmUp(300).draws(50);
    long[] steps = {0};
    Path file = folder.resolve("run");
    Run broken =
        sampler
            .get()
            .checkpoint(file, Duration.ofDays(1))
            .onProgress(now -> steps[0] = now.steps())
            .cancelWhen(() -> steps[0] > 100)
            .run();
    assertThat(broken.outcome()).isEqualTo(Run.Outcome.CANCELLED);
    Run resumed = sampler.get().checkpoint(file, Duration.ofDays(1)).run();
    Run whole = sampler.get().run();
    assertThat(resumed.draws().stored("kappa")).isEqualTo(whole.draws().stored("kappa"));
    assertThat(resumed.toString()).isEqualTo(whole.toString());
  }
}
