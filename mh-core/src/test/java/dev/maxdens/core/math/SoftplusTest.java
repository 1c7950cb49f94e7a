package dev.maxdens.core.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SoftplusTest {
  @Test
  void agreesWithAnExponentialAndItsLogarithmToAFewUlps() {
    for (double x = 0; x < 50; x += 1.0 / 1009) {
      double exact = StrictMath.log1p(StrictMath.exp(-x));
      assertThat(Softplus.ofMinus(x)).as("at %s", x).isCloseTo(exact, within(4 * Math.ulp(exact)));
    }
  }

  @Test
  void hasItsLimits() {
    assertThat(Softplus.ofMinus(0)).isEqualTo(Math.log(2));
    assertThat(Softplus.ofMinus(700)).isEqualTo(Math.exp(-700));
    assertThat(Softplus.ofMinus(Double.POSITIVE_INFINITY)).isZero();
    assertThat(Softplus.ofMinus(Double.NaN)).isNaN();
  }
}
