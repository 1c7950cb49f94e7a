package dev.maxdens.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RunningMomentsTest {
  @Test
  void keepsASmallSpreadAboutALargeMeanAndForgetsWhenCleared() {
    RunningMoments moments = new RunningMoments(2);
    moments.add(new double[] {-5, 5});
    moments.clear();
    assertThat(moments.variance(0)).isNaN();
    for (double x : new double[] {1, 2, 6}) {
      moments.add(new double[] {1e9 + x, 7});
    }
    assertThat(moments.count()).isEqualTo(3);
    assertThat(moments.mean(0)).isCloseTo(1e9 + 3, within(1e-6));
    assertThat(moments.variance(0)).isCloseTo(14.0 / 3, within(1e-6));
    assertThat(moments.variance(1)).isZero();
  }
}
