package dev.maxdens.proposals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Gamma;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class GammaSolverTest {
  @Property(tries = 200, seed = "1")
  void noGammaOfThatSpreadIsDenserAtTheLocation(
      @ForAll @DoubleRange(min = -40, max = 6) double logRatio,
      @ForAll @DoubleRange(min = -20, max = 20) double logSd) {
    double sd = Math.exp(logSd);
    double location = sd * Math.exp(logRatio);
    Gamma best = Method.MAX_DENSITY.gamma(location, sd);
    assertThat(Math.sqrt(best.shape()) / best.rate()).isCloseTo(sd, within(1e-12 * sd));

    double scanned =
        DoubleStream.concat(
                IntStream.range(-3000, 1500).mapToDouble(k -> Math.exp(k / 100.0)),
                IntStream.range(-100, 100).mapToDouble(k -> best.shape() * (1 + k * 1e-4)))
            .map(shape -> Gamma.of(shape, Math.sqrt(shape) / sd).logDensity(location))
            .max()
            .orElseThrow();
    assertThat(best.logDensity(location)).isGreaterThan(scanned - 1e-8);
  }

  @Test
  void theOtherMethodsPlaceTheMeanAndTheMedian() {
    for (double location : new double[] {1e-30, 0.01, 3, 1e4}) {
      Gamma byMean = Method.MEAN.gamma(location, 2);
      assertThat(byMean.shape() / byMean.rate()).isCloseTo(location, within(1e-12 * location));
      assertThat(Method.MEDIAN.gamma(location, 2).cdf(location)).isCloseTo(0.5, within(1e-9));
    }
    assertThatThrownBy(() -> Method.MAX_DENSITY.gamma(0, 1)).hasMessageContaining("a location");
  }
}
