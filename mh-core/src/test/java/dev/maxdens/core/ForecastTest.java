package dev.maxdens.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class ForecastTest {
  /** Returns what is said of 2,000 steps, each followed by the step at which it was said. */
  private static List<String> messages(IntToDoubleFunction secondsOfStep) {
    List<String> messages = new ArrayList<>();
    long[] clockAndStep = new long[2];
    Forecast forecast =
        new Forecast(
            Duration.ofMinutes(1),
            text -> messages.add(text + clockAndStep[1]),
            () -> clockAndStep[0]);
    for (int step = 1; step <= 2000; step++) {
      clockAndStep[0] += (long) (1e9 * secondsOfStep.applyAsDouble(step));
      clockAndStep[1] = step;
      forecast.observe(new Progress(step, 2000), () -> Map.of("mu", 100L, "phi", 900L));
    }
    return messages;
  }

  @Test
  void aSlowRunSaysSoOnceAndEarly() {
    assertThat(messages(step -> 0.5))
        .singleElement()
        .asString()
        .startsWith("This run will take about 17 minutes. The block phi takes 90% of a sweep.")
        .endsWith(".5");
  }

  @Test
  void aSlowStartIsNoSlowRun() {
    assertThat(messages(step -> step < 5 ? 0.25 : 0.005)).isEmpty();
  }
}
