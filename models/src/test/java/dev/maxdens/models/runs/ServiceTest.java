package dev.maxdens.models.runs;

import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Run;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.Model;
import dev.maxdens.models.Predictor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Runs that have a time limit, or that report slow progress. No test here reads a clock. */
class ServiceTest {
  private static final Duration AMPLE = Duration.ofHours(1);

  /** Has group means of {@code shift} plus or minus 1, and known scales. */
  static Model groups(int count, double shift) {
    Model model = new Model();
    var mu = model.parameter("mu", normal(0, 1000));
    List<String> labels = IntStream.range(0, count).mapToObj(j -> "g" + (count - j)).toList();
    var level = model.each("level", labels, (j, v) -> normal(v.get(mu), 1));
    double[] y =
        IntStream.range(0, count)
            .mapToDouble(j -> shift + ((count - j) % 2 == 0 ? 1 : -1))
            .toArray();
    return model.observe("y", y, (i, v) -> normal(v.get(level, i), 1));
  }

  @Test
  void ampleTimeChangesNothing() {
    Run run = groups(4, 0).sampler().draws(200).within(AMPLE).run();
    assertThat(run.outcome()).isEqualTo(Run.Outcome.COMPLETED);
    assertThat(run.draws().values("mu"))
        .isDeepEqualTo(groups(4, 0).sampler().draws(200).run().draws().values("mu"));
  }

  @Test
  void tooLittleTimeIsSaidToBe() {
    Run run = groups(4, 0).sampler().within(Duration.ofNanos(1)).run();
    assertThat(run.outcome()).isEqualTo(Run.Outcome.BUDGET_SPENT);
    assertThat(run.warnings())
        .singleElement()
        .asString()
        .contains("too little time to finish warm-up");
    assertThatThrownBy(() -> groups(4, 0).sampler().within(Duration.ZERO))
        .hasMessageContaining("must be positive");
    assertThatThrownBy(
            () -> groups(4, 0).sampler().within(AMPLE).checkpoint(Path.of("unused"), AMPLE).run())
        .hasMessageContaining("can have no checkpoint");
  }

  @Test
  void aRunThatFillsItsTimeThinsItsDrawsEvenly() {
    long[] steps = {0};
    Draws filled =
        groups(2, 0)
            .sampler()
            .chains(1)
            .within(AMPLE)
            .onProgress(progress -> steps[0] = progress.steps())
            .cancelWhen(() -> steps[0] > 6000)
            .run()
            .draws();
    assertThat(filled.length()).isBetween(1000, 2000);
    int thin = (int) ((steps[0] - 1000) / filled.length());
    assertThat(filled.values("mu"))
        .isDeepEqualTo(
            groups(2, 0)
                .sampler()
                .chains(1)
                .thin(thin)
                .draws(filled.length())
                .run()
                .draws()
                .values("mu"));
  }

  private static String slowMessage(boolean byPredictor) {
    double[][] x = new double[200][];
    Arrays.setAll(x, i -> Variates.normals(10, Seeds.generator(1, "x", i)));
    Model model = new Model();
    var b = model.each("b", 10, normal(0, 1));
    Predictor line = Predictor.of(x, b);
    model.observe(
        "y",
        new double[200],
        (i, v) -> normal(byPredictor ? v.get(line, i) : Vectors.dot(x[i], v.get(b)), 1));
    List<String> messages = new ArrayList<>();
    model
        .sampler()
        .chains(1)
        .onSlowProgress(Duration.ZERO, messages::add)
        .cancelWhen(() -> !messages.isEmpty())
        .run();
    return messages.get(0);
  }

  @Test
  void onlyAdviceThatCanBeFollowedIsGiven() {
    assertThat(slowMessage(false)).contains("The block b", "reads about 10 of its elements");
    assertThat(slowMessage(true)).endsWith("seconds.");
  }
}
