package dev.maxdens.models;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.bernoulliLogit;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.laplace;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Run;
import dev.maxdens.diagnostics.Summary;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Valid models that invite a confident error. Each run is right, or warns of the true cause. */
@Tag("long")
class MisleadingModelsTest {
  private static final int SEEDS = 5;

  /** A model, the exact mean of its q, a tolerance, and the warning that excuses a miss. */
  enum Case {
    BEACONS(MisleadingModelsTest::beacons, 48.583, 0.018, "mode"),
    OBTUSE_ANGLE(MisleadingModelsTest::obtuseAngle, 2.213, 0.05, "mode"),
    PRIOR_CONFLICT(MisleadingModelsTest::priorConflict, 3.439, 0.29, "mode"),
    OCCUPANCY_SIGN(MisleadingModelsTest::occupancySign, 1, 0.05, "mode"),
    KINKED_CHILDREN(MisleadingModelsTest::kinkedChildren, 1.9923, 0.05, "mode"),
    OWN_RATES(MisleadingModelsTest::ownRates, 1, 0.05, "never moved"),
    // Some chains find the far order, and R-hat then tells.
    NESTED_EFFECTS(MisleadingModelsTest::nestedEffects, 12.082, 0.074, "never moved|Do not trust"),
    UNSEEN_GROUP(MisleadingModelsTest::unseenGroup, 0.9032, 0.19, ""),
    BINNED_PROBABILITY(MisleadingModelsTest::binnedProbability, 0.8177, 0.046, "");

    final Consumer<Model> declare;
    final double exact;
    final double tolerance;
    final String cause;

    Case(Consumer<Model> declare, double exact, double tolerance, String cause) {
      this.declare = declare;
      this.exact = exact;
      this.tolerance = tolerance;
      this.cause = cause;
    }
  }

  @ParameterizedTest
  @EnumSource(Case.class)
  void isRightOrWarnedOf(Case misleading) {
    for (int seed = 1; seed <= SEEDS; seed++) {
      Model model = new Model();
      misleading.declare.accept(model);
      Run run = model.sampler().seed(seed).run();
      Summary summary = Summary.of(run.draws().select("q"));
      String warnings = run.warnings() + " " + summary.warnings();
      if (misleading.cause.isEmpty()
          || !Pattern.compile(misleading.cause).matcher(warnings).find()) {
        assertThat(summary.variable("q").mean())
            .as("seed " + seed + ": " + warnings)
            .isCloseTo(misleading.exact, within(misleading.tolerance));
      }
    }
  }

  /**
   * A position from three ranges; its mirror image, near 0, has e^-100 of the mass. E q by 2-D
   * quadrature.
   */
  private static void beacons(Model m) {
    double[][] at = {{20, -30}, {20, 30}, {22, 0}};
    var q = m.parameter("q", normal(0, 30));
    var north = m.parameter("north", normal(0, 30));
    m.observe(
        "range",
        new double[] {46.1, 36.06, 28.44},
        (i, v) -> normal(Math.hypot(v.get(q) - at[i][0], v.get(north) - at[i][1]), 0.1));
  }

  /**
   * An angle from an exact sine and a rough cosine; the acute one has 0.07% of the mass. E q by
   * quadrature; within 0.05.
   */
  private static void obtuseAngle(Model m) {
    var q = m.parameter("q", normal(0.6, 0.7));
    m.observe("sine", new double[] {0.8}, (i, v) -> normal(Math.sin(v.get(q)), 0.0005));
    m.observe("cosine", new double[] {-0.6}, (i, v) -> normal(Math.cos(v.get(q)), 0.27));
  }

  /** A normal sample far from its mean's prior. E q by 2-D quadrature. */
  private static void priorConflict(Model m) {
    var q = m.parameter("q", normal(0, 1));
    var sd = m.parameter("sd", logNormal(0, 1));
    m.observe(
        "y",
        Arrays.stream(noise(40, 2)).map(e -> 15.8 + e).toArray(),
        (i, v) -> normal(v.get(q), v.get(sd)));
  }

  /**
   * Occupancy, by an effect of known size and unknown sign. E q by quadrature with the sites summed
   * out; within 0.05.
   */
  private static void occupancySign(Model m) {
    var q = m.parameter("q", normal(0, 1));
    m.observe("size", new double[] {1}, (i, v) -> normal(Math.abs(v.get(q)), 0.001));
    var present = m.each("present", 80, (i, v) -> bernoulliLogit(2 * v.get(q) - 2));
    m.observe(
        "seen",
        IntStream.range(0, 80).map(i -> i < 6 ? 1 : 0).toArray(),
        (i, v) -> bernoulli(0.1 * v.get(present, i)));
  }

  /** The children integrate to 1, so E q = 2 tanh(3.125), in closed form; within 0.05. */
  private static void kinkedChildren(Model m) {
    var q = m.parameter("q", normal(0, 2));
    m.observe("square", new double[] {4}, (i, v) -> normal(v.get(q) * v.get(q), 0.001));
    m.observe("rough", new double[] {1}, (i, v) -> normal(v.get(q), 0.8));
    m.each("e", 30, (i, v) -> v.get(q) > 0 ? laplace(0, 1) : normal(0, 1));
  }

  /** One rate or fifty. The log odds of fifty are 10.1, by Gamma-Poisson marginals; within 0.05. */
  private static void ownRates(Model m) {
    var q = m.parameter("q", bernoulli(0.005));
    var own = m.each("own", 50, gamma(1, 0.03));
    var common = m.parameter("common", gamma(1, 0.03));
    m.observe(
        "y",
        IntStream.range(0, 50).map(i -> 15 + 17 * i % 41).toArray(),
        (i, v) -> poisson(v.get(q) == 1 ? v.get(own, i) : v.get(common)));
  }

  /**
   * The first q effects are in the model, and the twelfth is 90 sds from 0. E q by an exact sum.
   */
  private static void nestedEffects(Model m) {
    var q = m.parameter("q", poisson(1));
    var effect = m.each("effect", 12, normal(0, 20));
    m.observe(
        "y",
        new double[] {8, 0.1, 0, -0.1, 0, 0.1, 0, 0, 0.1, 0, -0.1, 9},
        (i, v) -> normal(i < v.get(q) ? v.get(effect, i) : 0, 0.1));
  }

  /**
   * A group with no data and a vague precision is predicted. E q by quadrature, with the precision
   * integrated out.
   */
  private static void unseenGroup(Model m) {
    var q = m.parameter("q", normal(0, 1));
    var precision = m.each("precision", 2, gamma(0.001, 0.001));
    m.observeOrPredict(
        "y",
        new double[] {1, 2, Double.NaN},
        (i, v) -> normal(v.get(q), Math.exp(-v.log(precision, i / 2) / 2)));
  }

  /**
   * A step function of a probability, which has 5e-9 of its prior where it rounds to 1. E q by
   * quadrature.
   */
  private static void binnedProbability(Model m) {
    double[] level = {0, 1, 2, 3};
    var q = m.parameter("q", beta(0.5, 0.5));
    m.observe("y", new double[] {3}, (i, v) -> normal(level[(int) (4 * v.get(q).value())], 1));
  }

  private static double[] noise(int n, long seed) {
    return DoubleStream.generate(new Random(seed)::nextGaussian).limit(n).toArray();
  }
}
