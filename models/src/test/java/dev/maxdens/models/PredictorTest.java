package dev.maxdens.models;

import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.multiNormal;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PredictorTest {
  private static final double[][] X = {{1, 0}, {0, 2}, {1, 1}};

  private final Model model = new Model();
  private final Blocks<Double> b = model.each("b", 2, normal(0, 1));

  /** The precision is I + XᵀX = (3, 1; 1, 6), and Xᵀy = (4, 7). */
  @Test
  void aRegressionHasItsConjugatePosterior() {
    Predictor mu = Predictor.of(X, b);
    model.observe("y", new double[] {1, 2, 3}, (i, v) -> normal(v.get(mu, i), 1));
    Exact.assertRight(model, "b[1]", 1, 0.15);
  }

  @Test
  void everyFormGivesItsSum() {
    Blocks<Double> u = model.each("u", 12, gamma(2, 1));
    Block<double[]> c =
        model.parameter("c", multiNormal(new double[2], new double[][] {{1, 0}, {0, 1}}));
    Block<Double> a = model.parameter("a", normal(0, 1));
    int[] group = IntStream.range(0, 30).map(i -> i % 12).toArray();
    double[] x = IntStream.range(0, 30).mapToDouble(i -> i - 7).toArray();
    double[][] dense =
        Arrays.stream(x).mapToObj(value -> new double[] {value, 2}).toArray(double[][]::new);
    int[][] twice = Arrays.stream(group).mapToObj(g -> new int[] {g % 2, 1}).toArray(int[][]::new);
    Predictor all =
        Predictor.of(dense, c)
            .plus(a)
            .plus(u, group)
            .plus(Predictor.of(u, group, x))
            .plus(Predictor.of(twice, dense, b));
    model.derived(
        "error",
        30,
        (i, v) ->
            v.get(all, i)
                - (x[i] * v.get(c, 0)
                    + 2 * v.get(c, 1)
                    + v.get(a)
                    + (1 + x[i]) * v.get(u, group[i])
                    + x[i] * v.get(b, i % 2)
                    + 2 * v.get(b, 1)));
    for (double[] errors : model.drawPrior(5, 1).array("error")[0]) {
      assertThat(errors).containsExactly(new double[30], within(1e-12));
    }
  }

  @Test
  void rowsThatNothingReadsAreRefused() {
    Predictor mu = Predictor.of(X, b);
    model.observe("y", new double[] {1, 2}, (i, v) -> normal(v.get(mu, i), 1));
    assertThatThrownBy(model::plan)
        .hasMessage("the predictor of b has 3 rows, but there are 2 observations y");
    assertThat(model.derived("forecast", v -> v.get(mu, 2)).plan()).contains("joint");
  }

  @Test
  void sizesThatDoNotMatchNameTheBlock() {
    assertThatThrownBy(() -> Predictor.of(new double[][] {{1, 2}, {1, 2, 3}}, b))
        .hasMessage("the predictor of b has 3 numbers for 2 coefficients, in its row at index 1");
    assertThatThrownBy(() -> Predictor.of(new double[][] {{1, Double.NaN}}, b))
        .hasMessageContaining("the predictor of b has NaN for the coefficient 1");
    assertThatThrownBy(() -> Predictor.of(b, new int[] {1, 2}))
        .hasMessageContaining("the coefficient 2 where they count from 0 to 1");
    assertThatThrownBy(() -> Predictor.of(X, b).plus(b, new int[2]))
        .hasMessageContaining("has 3 rows, but the predictor of b has 2");
  }
}
