package dev.maxdens.models;

import static dev.maxdens.models.Exact.assertRight;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.truncated;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.Continuous;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Censored and truncated data, far out in their tails. The answers are by quadrature. */
class CensoringTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Model model = new Model();

  @Test
  void truncatedFarTail() {
    double[] y = {0.002, 0.004, 0.007, 0.011, 0.021};
    var mu = model.parameter("mu", normal(0, 100));
    model.observe("y", y, (i, v) -> truncated(normal(v.get(mu), 1), 0, INFINITY));
    assertRight(model, "mu", -105.3, 10);
  }

  /** The plain survival function is 0 beyond 8.3 standard deviations. */
  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void censoredFarTail(int side) {
    double[] seen = IntStream.rangeClosed(-15, 15).mapToDouble(i -> i / 10.0).toArray();
    var mu = model.parameter("mu", normal(0, 10));
    Indexed<Continuous> family = (i, v) -> normal(v.get(mu), 1);
    model.observe("seen", seen, family);
    if (side > 0) {
      model.observeAbove("above", new double[] {15}, family);
    } else {
      model.observeBelow("below", new double[] {-15}, family);
    }
    assertRight(model, "mu", side * 0.471, 0.045);
  }

  @Test
  void intervals() {
    double[] from = {3, 8, 12, 17, 25, 31, 44, 58, 73, 120};
    var rate = model.parameter("rate", gamma(1, 10));
    model.observeBetween(
        "time",
        from,
        Arrays.stream(from).map(t -> t + 0.1).toArray(),
        (i, v) -> exponential(v.get(rate)));
    assertRight(model, "rate", 0.0274, 0.002);
  }

  /** One event in a total time of 10 leaves gamma(3, 11). */
  @Test
  void equalBoundsAreANumberSeen() {
    var rate = model.parameter("rate", gamma(2, 1));
    model.observeBetween(
        "time",
        new double[] {4, 6},
        new double[] {4, INFINITY},
        (i, v) -> exponential(v.get(rate)));
    assertRight(model, "rate", 3. / 11, 0.04);
  }

  /** The posterior is in proportion to e⁻ˣ (1 − e⁻ˣ). */
  @Test
  void aCountOfOneOrMore() {
    var mean = model.parameter("mean", exponential(1));
    model.observeBetween(
        "count", new int[] {1}, new int[] {Integer.MAX_VALUE}, (i, v) -> poisson(v.get(mean)));
    assertRight(model, "mean", 1.5, 0.25);
  }

  @Test
  void badBoundsAreNamed() {
    Indexed<Continuous> family = (i, v) -> normal(0, 1);
    assertThatThrownBy(
            () -> model.observeBetween("y", new double[] {0, 2}, new double[] {1, 1}, family))
        .hasMessage("no number lies between 2 and 1, as the observation y[2] should");
    assertThatThrownBy(() -> model.observeAbove("y", new double[] {Double.NaN}, family))
        .hasMessageContaining("NaN and Inf");
    assertThatThrownBy(() -> model.observeBetween("y", new double[2], new double[1], family))
        .hasMessageContaining("2 lower bounds, but 1 upper");
  }
}
