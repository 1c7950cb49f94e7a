package dev.maxdens.models.net;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.Families;
import dev.maxdens.models.Model;
import dev.maxdens.models.ModelSampler;
import dev.maxdens.models.net.Calibration.Verdict;
import dev.maxdens.models.net.Declaration.Form;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A few dozen of the models that {@code benchmarks/random-models} runs, and tests of the net. */
@Tag("long")
class RandomModelsTest {
  private static List<RandomModel> models(int count) {
    return LongStream.rangeClosed(1, count).mapToObj(Generator::model).toList();
  }

  /** A right sampler would fail this at about one set of seeds in a hundred, at the most. */
  @Test
  void thirtyModelsAreCalibratedOrWarn() {
    Report report =
        RandomModels.judge(Subject.SAMPLER, 1, 30, c -> System.out.println(c.shrunk().describe()));
    assertThat(report.passes()).as(report::toString).isTrue();
  }

  private static List<RandomModel> largeModels(int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> Generator.model(Generator.FIRST_LARGE + k))
        .toList();
  }

  @Test
  void sixLargeModelsAreCalibratedOrWarn() {
    Report report =
        RandomModels.judge(
            Subject.SAMPLER, Generator.FIRST_LARGE, 6, c -> System.out.println(c.describe()));
    assertThat(report.passes()).as(report::toString).isTrue();
  }

  @Test
  void theLargeModelsReachEverySamplerAndTrait() {
    Set<String> traits = new TreeSet<>();
    StringBuilder plans = new StringBuilder();
    for (RandomModel model : largeModels(30)) {
      traits.addAll(model.traits());
      plans.append(new Built(Replicate.of(model, 0)).model.plan());
    }
    assertThat(traits)
        .contains("predictor", "centred effects", "non-centred effects", "series", "vectors");
    assertThat(plans)
        .contains(Stream.of(ModelSampler.values()).map(ModelSampler::toString).toList());
  }

  @Test
  void theGeneratorIsRepeatableAndCoversEveryTrait() {
    Set<String> traits = new TreeSet<>();
    for (RandomModel model : models(1000)) {
      assertThat(model.blocks()).hasSizeBetween(2, 8);
      assertThat(model.observations().stream().mapToInt(Declaration::size).sum()).isBetween(1, 8);
      traits.addAll(model.traits());
    }
    assertThat(traits)
        .containsAll(Family.ALL.stream().map(Family::name).toList())
        .contains(
            "tiny shape",
            "huge shape",
            "sparse parent",
            "discrete parent",
            "discrete child",
            "dependent bound",
            "array",
            "anchored",
            "gaps",
            "ordered");
    for (RandomModel model : models(20)) {
      assertThat(Source.of(model, 3)).isEqualTo(Source.of(Generator.model(model.seed()), 3));
    }
  }

  @Test
  void aPrintedModelCompilesAndIsTheOneThatWasRun(@TempDir Path folder) throws Exception {
    StringBuilder text = new StringBuilder(Source.IMPORTS + "public class Pasted {\n");
    for (RandomModel model :
        Stream.concat(models(200).stream(), largeModels(5).stream()).toList()) {
      text.append(
          "public static Model model%d() {\n%sreturn model;\n}\n"
              .formatted(model.seed(), Source.of(model, 0)));
    }
    Path file = Files.writeString(folder.resolve("Pasted.java"), text + "}\n");
    String[] arguments = {
      "-proc:none", "-cp", System.getProperty("java.class.path"), file.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();

    URL[] path = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      for (RandomModel model :
          Stream.concat(models(10).stream(), largeModels(5).stream()).toList()) {
        Model pasted =
            (Model) loader.loadClass("Pasted").getMethod("model" + model.seed()).invoke(null);
        Draws expected = new Built(Replicate.of(model, 0)).model.drawPrior(3, 1);
        Draws draws = pasted.drawPrior(3, 1);
        for (Variable x : draws.variables()) {
          assertThat(draws.stored(x.name())).isDeepEqualTo(expected.stored(x.name()));
        }
      }
    }
  }

  /** At the stated rate 10 alarms are expected, and more than 20 come once in 600 times. */
  @Test
  void uniformRanksSeldomAddUpToProof() {
    UniformRandomProvider random = Seeds.generator(1, "ranks", 0);
    int alarms = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Evidence evidence = new Evidence();
      for (int n = 0; n < 24 && evidence.total() < 1 / Calibration.FALSE_ALARM_RATE; n++) {
        evidence.add("x", new Rank(random.nextInt(101), 0, 100));
      }
      alarms += evidence.total() < 1 / Calibration.FALSE_ALARM_RATE ? 0 : 1;
    }
    assertThat(alarms).isLessThanOrEqualTo(20);
  }

  @Test
  void aDroppedJacobianIsFoundAndShrunk() {
    Declaration rate =
        new Declaration(
            0,
            Form.SINGLE,
            1,
            Kind.POSITIVE,
            Code.constant("logNormal(-4, 2)", Families.logNormal(-4, 2)));
    Declaration idle =
        new Declaration(
            1, Form.SINGLE, 1, Kind.REAL, Code.constant("normal(0, 1)", Families.normal(0, 1)));
    Code<Double> mean = rate.get(Code.constant(0));
    Declaration events =
        new Declaration(
            2, Form.OBSERVED, 1, Kind.COUNT, Code.of("poisson(%s)", Families::poisson, mean));
    RandomModel model = new RandomModel(1, List.of(rate, idle, events));

    assertThat(Calibration.of(model, Subject.SAMPLER).verdict()).isEqualTo(Verdict.RIGHT);
    Calibration faulty = Calibration.of(model, Subject.DROPPED_JACOBIAN);
    assertThat(faulty.verdict()).isEqualTo(Verdict.WRONG);
    assertThat(faulty.shrunk().describe()).contains("logNormal(-4, 2)").doesNotContain("x2");
  }
}
