package dev.maxdens.models.geometry;

import static dev.maxdens.models.Families.binomialLogit;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.models.Model;
import dev.maxdens.models.Predictor;
import dev.maxdens.models.Spaces;
import dev.maxdens.models.state.ChainState;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which parameters count as the hyperparameters of a latent Gaussian field. */
class ScalesTest {
  private static final int ROWS = 2000;

  private final Model model = new Model();

  /** Declares three slopes and an effect for each row, whose standard deviation is "sd". */
  private Predictor regression(int seed) {
    Random random = new Random(seed);
    double[][] x = new double[ROWS][];
    Arrays.setAll(x, i -> random.doubles(3, -1, 1).toArray());
    var sd = model.parameter("sd", halfNormal(1));
    var level = model.each("level", ROWS, (j, v) -> normal(0, v.get(sd)));
    return Predictor.of(x, model.each("slope", 3, normal(0, 2)))
        .plus(level, IntStream.range(0, ROWS).toArray());
  }

  private List<String> scales() {
    ChainState example = Spaces.of(model).example();
    BitSet all = new BitSet();
    all.set(0, example.layout().size());
    Sparsity sparsity = new Sparsity(example, all, new BitSet());
    return all.stream()
        .filter(sparsity::isScale)
        .mapToObj(n -> example.layout().declared().name(n))
        .toList();
  }

  /** Some of so many rows look Gaussian in a slope, over a short step. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theSlopesOfALogisticRegressionAreNoScales(int seed) {
    Predictor logit = regression(seed);
    model.observe("y", new int[ROWS], (i, v) -> binomialLogit(20, v.get(logit, i)));
    assertThat(scales()).containsExactly("sd");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 1e3})
  void theNoiseOfALinearRegressionIsAScaleInAnyUnit(double unit) {
    Predictor line = regression(1);
    var noise = model.parameter("noise", halfNormal(1));
    model.observe("y", new double[ROWS], (i, v) -> normal(v.get(line, i), unit * v.get(noise)));
    assertThat(scales()).containsExactly("sd", "noise");
  }
}
