package dev.maxdens.models;

import static dev.maxdens.models.Families.betaBinomial;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.inverseGamma;
import static dev.maxdens.models.Families.negativeBinomial;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.studentT;
import static dev.maxdens.models.Families.truncated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.families.Located;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Draws at extreme parameters follow the distribution functions that {@link TailsTest} checks. */
class ExtremeDrawsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int DRAWS = 1000;

  /** The Kolmogorov distance that right draws exceed once in 100,000 times. */
  private static final double DISTANCE = Math.sqrt(Math.log(2e5) / (2 * DRAWS));

  private final UniformRandomProvider random = Seeds.generator(1, "extreme", 0);

  static Stream<Continuous> truncations() {
    return Stream.of(
        truncated(normal(-300, 1), 0, INFINITY),
        truncated(normal(1e8, 1), -1e-8, 0),
        truncated(normal(0, 1), -0.01, 0.05),
        truncated(normal(0, 1), 1.7, INFINITY),
        truncated(normal(0, 1), -1, INFINITY),
        truncated(studentT(3, 0, 1), 1e6, INFINITY),
        truncated(gamma(2.5, 1), 5000, INFINITY));
  }

  @ParameterizedTest
  @MethodSource("truncations")
  void truncatedDrawsFollowTheirDistribution(Continuous d) {
    assertUniform(() -> d.cdf(d.sample(random)));
  }

  @Test
  void truncatedLogsGoBeyondTheDoubles() {
    // Near 0 a Gamma's distribution function is in proportion to x to the power of its shape.
    for (double shape : new double[] {0.001, 0.01}) {
      Continuous small = truncated(gamma(shape, 1), 0, 1e-295);
      assertUniform(() -> Math.exp(shape * (small.sampleLog(random) - Math.log(1e-295))));
    }
    Continuous large = truncated(inverseGamma(0.01, 1), 1e295, INFINITY);
    assertUniform(() -> Math.exp(-0.01 * (large.sampleLog(random) - Math.log(1e295))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {30, 300, 1e8})
  void farTruncationKnowsItsLocated(double z) {
    Located bulk = (Located) truncated(normal(-z, 1), 0, INFINITY);
    assertThat(bulk.location() * z).isCloseTo(1, within(0.01));
    assertThat(bulk.scale() * z).isBetween(0.5, 1.5);
  }

  static Stream<Discrete> counts() {
    return Stream.of(
        poisson(1e-300),
        poisson(9e8),
        poisson(2.1e9),
        binomial(Integer.MAX_VALUE, 0.4),
        binomial(Integer.MAX_VALUE, 1e-9),
        binomial(10, 1e-320),
        binomial(10, 0),
        binomial(10, 1),
        binomial(0, 0.5),
        negativeBinomial(1.5e9, 1e4),
        negativeBinomial(5, 1e250),
        negativeBinomial(5, 1e-250),
        betaBinomial(20, 0.3, 0),
        betaBinomial(20, 0.3, INFINITY),
        truncated(poisson(3), 1, 4),
        truncated(poisson(900), 2000, Integer.MAX_VALUE),
        truncated(poisson(900), 0, 400));
  }

  @ParameterizedTest
  @MethodSource("counts")
  void countsFollowTheirDistribution(Discrete d) {
    assertUniform(
        () -> {
          int k = d.sample(random);
          assertThat(d.logMass(k)).isFinite();
          return Math.exp(d.logCdf(k)) - random.nextDouble() * Math.exp(d.logMass(k));
        });
  }

  private static void assertUniform(DoubleSupplier draw) {
    double[] levels = DoubleStream.generate(draw).limit(DRAWS).sorted().toArray();
    for (int i = 0; i < DRAWS; i++) {
      assertThat(levels[i]).isCloseTo((i + 0.5) / DRAWS, within(DISTANCE));
    }
  }
}
