package dev.maxdens.models;

import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.betaBinomial;
import static dev.maxdens.models.Families.betaProportion;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.dirichletMultinomial;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfStudentT;
import static dev.maxdens.models.Families.inverseGamma;
import static dev.maxdens.models.Families.negativeBinomial;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.poissonLog;
import static dev.maxdens.models.Families.studentT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.core.support.Seeds;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A parameter that has underflowed or overflowed stands for its limit. */
class LimitsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Probability P = Probability.of(0.3);
  private static final Simplex W = Simplex.of(0.2, 0.3, 0.5);
  private static final double[] EXTREMES = {0, 1e-310, 1, 1e305, INFINITY};

  private final UniformRandomProvider random = Seeds.generator(1, "limits", 0);

  @Test
  void nothingIsRefusedOrNaN() {
    for (double s : EXTREMES) {
      for (double t : EXTREMES) {
        for (Continuous d :
            List.of(
                gamma(s, t),
                inverseGamma(s, t),
                exponential(s),
                studentT(s, 0, 1e-200),
                halfStudentT(s, 1))) {
          for (double x : new double[] {0, 1e-200, 2, 1e200, d.sample(random)}) {
            assertThat(d.logDensity(x) < INFINITY).as("%s at %s", d, x).isTrue();
            assertThat(Math.exp(d.logCdf(x)) + Math.exp(d.logSurvival(x)))
                .as("%s at %s", d, x)
                .isCloseTo(1, within(1e-9));
            assertThat(d.cdf(x) + d.survival(x)).as("%s at %s", d, x).isCloseTo(1, within(1e-9));
          }
        }
        for (Discrete d : List.of(negativeBinomial(s, t), poisson(s), betaBinomial(4, P, s))) {
          for (int k : new int[] {0, 3, d.sample(random)}) {
            assertThat(d.logMass(k) <= 1e-12).as("%s at %s", d, k).isTrue();
            assertThat(Math.exp(d.logCdf(k)) + Math.exp(d.logSurvival(k)))
                .as("%s at %s", d, k)
                .isCloseTo(1, within(1e-9));
          }
        }
        if (Math.max(s, t) < 1e-250 && Math.min(s, t) < 1e-300) { // Their ratio is lost.
          assertThatThrownBy(() -> beta(s, t)).isInstanceOf(OutOfRange.class);
          assertThatThrownBy(() -> dirichlet(s, t)).isInstanceOf(OutOfRange.class);
        } else {
          assertThat(beta(s, t).logDensity(beta(s, t).sample(random))).isNotNaN();
          assertThat(dirichlet(s, t).logDensity(dirichlet(s, t).sample(random))).isNotNaN();
        }
      }
    }
  }

  @Test
  void concentrationKeepsTheMean() {
    for (double c : EXTREMES) {
      assertThat(betaProportion(P, c).mean()).isCloseTo(0.3, within(1e-12));
      assertThat(betaProportion(0.3, c).mean()).isCloseTo(0.3, within(1e-12));
      assertThat(betaProportion(0, c).mean()).isLessThan(1e-200);
      assertThat(betaProportion(1, c).mean()).isEqualTo(1);
      assertThat(dirichlet(W, c).mean().value(0)).isCloseTo(0.2, within(1e-12));
      assertThat(dirichletMultinomial(6, W, c).sample(random)).hasSize(3);
    }
  }

  @Test
  void limitsAreTheKnownOnes() {
    assertThat(Math.exp(negativeBinomial(3, 0).logMass(0))).isEqualTo(1);
    assertThat(negativeBinomial(3, INFINITY).logMass(2))
        .isCloseTo(Math.log(4.5) - 3, within(1e-12));
    assertThat(betaBinomial(4, P, 0).logMass(4)).isCloseTo(Math.log(0.3), within(1e-10));
    assertThat(betaBinomial(4, 0.3, INFINITY).logMass(4))
        .isCloseTo(4 * Math.log(0.3), within(1e-10));
    assertThat(Math.exp(betaBinomial(4, 1, 5).logMass(4))).isEqualTo(1);
    int[] corner = {0, 6, 0};
    assertThat(dirichletMultinomial(6, W, 0).logDensity(corner))
        .isCloseTo(Math.log(0.3), within(1e-10));
    assertThat(dirichletMultinomial(6, W, INFINITY).logDensity(corner))
        .isCloseTo(6 * Math.log(0.3), within(1e-10));
    assertThat(studentT(INFINITY, 1, 2)).isEqualTo(normal(1, 2));
    assertThat(gamma(INFINITY, INFINITY).sample(random)).isCloseTo(1, within(1e-9));
    for (Discrete d : List.of(poisson(INFINITY), poissonLog(800), negativeBinomial(INFINITY, 2))) {
      assertThat(new double[] {d.logMass(0), d.logMass(7)}).containsOnly(-INFINITY);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, INFINITY})
  void scalesHaveNoLimit(double scale) {
    assertThatThrownBy(() -> normal(0, scale)).isInstanceOf(OutOfRange.class);
    assertThatThrownBy(() -> studentT(INFINITY, 0, scale)).hasMessageStartingWith("a scale must");
  }
}
