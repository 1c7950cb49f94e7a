package dev.maxdens.core.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.junit.jupiter.api.Test;

class GammasTest {
  @Property(seed = "1", tries = 2000)
  void agreeWithCommonsNumbers(
      @ForAll @DoubleRange(min = -250, max = 250) double u,
      @ForAll @DoubleRange(min = -250, max = 250) double v) {
    for (double squeeze : new double[] {1, 0.1, 0.02}) {
      double a = Math.exp(u * squeeze);
      double b = Math.exp(v * squeeze);
      assertClose(Gammas.logGamma(a), LogGamma.value(a), 2e-14);
      assertClose(Gammas.logBeta(a, b), LogBeta.value(a, b), 1e-13);
      assertClose(Gammas.digamma(a), Digamma.value(a), 1e-9);
      assertClose(Gammas.trigamma(a), Trigamma.value(a), 1e-9);
      assertThat(Gammas.inverseDigamma(Gammas.digamma(a)) / a).isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void matchClosedForms() {
    assertClose(Gammas.digamma(1), -0.5772156649015329, 5e-15);
    assertClose(Gammas.digamma(0.5), -0.5772156649015329 - 2 * Math.log(2), 5e-15);
    assertClose(Gammas.trigamma(1), Math.PI * Math.PI / 6, 1e-14);
    for (double x : new double[] {0.3, 50, 1e9, 1e30}) {
      assertThat(Gammas.digammaStep(x, 1) * x).isCloseTo(1, within(1e-13));
    }
  }

  private static void assertClose(double actual, double expected, double tolerance) {
    assertThat(actual).isCloseTo(expected, within(tolerance * (1 + Math.abs(expected))));
  }
}
