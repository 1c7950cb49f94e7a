package dev.maxdens.models;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.plan.Rule;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The plan of a model, and the sampler that follows it, on models of many correlated numbers. */
class PlanTest {
  /** The example state lies near the origin, where these data's curvature is lost in rounding. */
  @Test
  void aScaleIsFoundWhateverTheUnitsOfTheData() {
    for (double unit : new double[] {1, 1e3, 1e6}) {
      Model far = new Model();
      var noise = far.parameter("noise", gamma(1, 1));
      var level = far.each("level", 2, normal(0, 10 * unit));
      far.observe(
          "y", new double[] {unit, 2 * unit}, (i, v) -> normal(v.get(level, i), v.get(noise)));
      assertThat(far.plan()).containsPattern("with the latent field .* noise");
    }
  }

  private final Model model = new Model();

  @TempDir Path folder;

  /** Counts in a table, with an effect for each row and each column. */
  private void addCrossedEffects() {
    Block<Double> sd = model.parameter("sd", gamma(4, 4));
    Blocks<Double> row = model.each("row", 40, (i, v) -> normal(0, v.get(sd)));
    Blocks<Double> column = model.each("column", 3, normal(0, 1));
    model.observe(
        "y",
        IntStream.range(0, 120).map(i -> i % 7).toArray(),
        (i, v) -> poisson(Math.exp(v.get(row, i / 3) + v.get(column, i % 3))));
  }

  @Test
  void namesEachMoveWithItsBlocks() {
    addCrossedEffects();
    model.parameter("z", bernoulli(0.5));
    assertThat(model.plan())
        .containsPattern("(?m)^conditional +discrete +always +z *$")
        .containsPattern(
            "(?m)^hyperparameters +joint, with the latent field +if it improves mixing +sd *$")
        .containsPattern("(?m)^NUTS +NUTS +if it improves mixing +sd, row, column *$")
        .doesNotContain("Gibbs");
  }

  @Test
  void everyRuleBelongsToOneSampler() {
    assertThat(Stream.of(ModelSampler.values()).flatMap(sampler -> sampler.rules.stream()))
        .containsExactlyInAnyOrder(Rule.values());
  }

  @Test
  void aUserCanTurnASamplerOff() {
    addCrossedEffects();
    assertThat(model.plan()).contains("NUTS", "Gaussian block");
    model.without(ModelSampler.NUTS, ModelSampler.GAUSSIAN_BLOCK);
    assertThat(model.plan()).contains("hyperparameters").doesNotContain("NUTS", "Gaussian block");
    assertThat(model.sampler().draws(10).chains(1).run().toString()).doesNotContain("NUTS");
    assertThatThrownBy(() -> model.without(ModelSampler.CONDITIONAL))
        .hasMessageContaining("cannot be turned off");
  }

  @Test
  void aRuleCanBeLeftOutByName() {
    addCrossedEffects();
    assertThat(model.sampler().draws(10).chains(1).run().toString())
        .contains("with the latent field");
    assertThat(model.sampler(Set.of("SCALES")).draws(10).chains(1).run().toString())
        .doesNotContain("with the latent field");
    assertThatThrownBy(() -> model.sampler(Set.of("SCALE")).run()).hasMessageContaining("SCALE");
  }

  private static double[] drawsOfSd(IntFunction<String> names) {
    Model model = new Model();
    Block<Double> sd = model.parameter("sd", gamma(4, 4));
    List<Block<Double>> x =
        names == null
            ? IntStream.range(0, 60)
                .mapToObj(model.each("x", 60, (i, v) -> normal(0, v.get(sd)))::get)
                .toList()
            : IntStream.range(0, 60)
                .mapToObj(i -> model.parameter(names.apply(i), v -> normal(0, v.get(sd))))
                .toList();
    model.observe("y", new int[60], (i, v) -> poisson(Math.exp(v.get(x.get(i)))));
    return model.sampler().chains(1).warmUp(200).draws(20).run().draws().values("sd")[0];
  }

  @Test
  void theSamplerDoesNotDependOnNames() {
    assertThat(drawsOfSd(null))
        .isEqualTo(drawsOfSd(i -> "x" + i))
        .isEqualTo(drawsOfSd(i -> i + "th effect"))
        .isEqualTo(drawsOfSd(i -> "x" + i % 2 + "[" + i + "]"));
  }

  /** Only the sum of 60 numbers is seen, almost exactly, so no one of them can move alone. */
  @Test
  void aThinRidgeInManyDimensions() {
    Blocks<Double> x = model.each("x", 60, normal(0, 1));
    model.observe(
        "sum",
        new double[] {30},
        (i, v) -> {
          double sum = 0;
          for (int k = 0; k < 60; k++) {
            sum += v.get(x, k);
          }
          return normal(sum, 1e-3);
        });
    model.derived("square", v -> Math.pow(v.get(x, 7) - 0.5, 2));
    Exact.assertRight(model, sampler -> sampler.chains(2).draws(1000), "square", 59. / 60, 0.35);
  }

  @Test
  void aRunWithACurvatureResumesBitForBit() {
    addCrossedEffects();
    Supplier<Sampler> sampler = () -> model.sampler().chains(1).warmUp(300).draws(100);
    Run run = null;
    for (long steps = 5; run == null || run.outcome() == Run.Outcome.CANCELLED; steps += 47) {
      long last = steps;
      AtomicLong done = new AtomicLong();
      run =
          sampler
              .get()
              .checkpoint(folder.resolve("run"), Duration.ofDays(1))
              .onProgress(progress -> done.set(progress.steps()))
              .cancelWhen(() -> done.get() >= last)
              .run();
    }
    Run whole = sampler.get().run();
    assertThat(whole.acceptance())
        .anyMatch(move -> move.move().contains("field") && move.accepted() > 0);
    assertThat(run.draws().stored("sd")).isDeepEqualTo(whole.draws().stored("sd"));
    assertThat(run).hasToString(whole.toString());
  }

  /** Each of 40 pairs is seen only by a weighted sum, so neither of a pair can move alone. */
  @Test
  void manyThinRidgesOfTwoNumbers() {
    Blocks<Double> first = model.each("first", 40, normal(0, 1));
    Blocks<Double> second = model.each("second", 40, gamma(2, 1));
    model.observe("y", new double[40], (i, v) -> normal(v.get(first, i) - v.log(second, i), 0.1));
    double mass = 0;
    double moment = 0;
    for (double u = -8; u < 8; u += 1e-3) {
      double density = Math.exp(2 * u - Math.exp(u) - u * u / 2.02);
      mass += density;
      moment += u / 1.01 * density;
    }
    Run run = model.sampler().chains(2).draws(2000).run();
    Exact.assertMean(Summary.of(run.draws().select("first[7]")), "first[7]", moment / mass);
  }
}
