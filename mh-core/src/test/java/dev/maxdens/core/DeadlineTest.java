package dev.maxdens.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class DeadlineTest {
  private final long[] nanos = {0};
  private final Pace pace = new Pace(() -> nanos[0]);
  private final Deadline deadline = new Deadline(Duration.ofSeconds(10), pace);

  private void at(double seconds, long steps) {
    nanos[0] = (long) (1e9 * seconds);
    pace.observe(steps);
  }

  @Test
  void warmUpGetsHalfOfWhatSetUpLeaves() {
    at(2, 1);
    at(3, 101);
    assertThat(deadline.warmUpSteps()).isCloseTo(300, within(1e-6));
    assertThat(deadline.hasPassed()).isFalse();
    at(10, 801);
    assertThat(deadline.hasPassed()).isTrue();
  }

  @Test
  void fewDrawsOrAnUnmetGoalAreAShortfall() {
    assertThat(deadline.shortfall(100, false)).isEmpty();
    assertThat(deadline.shortfall(99, false).orElseThrow()).contains("Do not use this run");
    assertThat(deadline.shortfall(100, true).orElseThrow()).contains("Each chain has 100 draws");
  }
}
