package dev.maxdens.plots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class TurnbullTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @Test
  void withCensoringFromTheRightItIsTheProductLimit() {
    Turnbull curve =
        new Turnbull(new double[] {1, 2, 2, 3, 4, 5}, new double[] {1, 2, NONE, NONE, 4, NONE});
    assertThat(curve.times).containsExactly(1, 2, 4, NONE);
    assertThat(curve.survival)
        .containsExactly(
            new double[] {5.0 / 6, 5.0 / 6 * 4 / 5, 5.0 / 6 * 4 / 5 / 2, 0}, within(1e-7));
  }

  @Test
  void aNumberBelowALimitIsSharedAmongThoseBelowIt() {
    Turnbull curve = new Turnbull(new double[] {1, 2, -NONE, 3}, new double[] {1, 2, 2, 3});
    assertThat(curve.survival).containsExactly(new double[] {5.0 / 8, 0.25, 0}, within(1e-7));
  }
}
