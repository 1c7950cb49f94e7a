package dev.maxdens.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class ForecastTest {
  /** Returns what is said of 2,000 steps, each followed by the step at which it was said. */
  private static List<String> messages(IntToDoubleFunction secondsOfStep) {
    List<String> messages = new ArrayList<>();
    long[] clockAndStep = new long[2];
    Pace pace = new Pace(() -> clockAndStep[0]);
    Forecast forecast =
        new Forecast(Duration.ofMinutes(1), text -> messages.add(text + clockAndStep[1]), pace);
    for (int step = 1; step <= 2000; step++) {
      clockAndStep[0] += (long) (1e9 * secondsOfStep.applyAsDouble(step));
      clockAndStep[1] = step;
      pace.observe(step);
      forecast.observe(new Progress(step, 2000), () -> "Advice.");
    }
    return messages;
  }

  @Test
  void aSlowRunSaysSoOnceAndEarly() {
    assertThat(messages(step -> 0.5))
        .containsExactly("This run will take about 17 minutes. Advice.61");
  }

  @Test
  void aSlowStartIsNoSlowRun() {
    assertThat(messages(step -> step < 5 ? 5 : 0.005)).isEmpty();
  }

  /** These steps take 89 seconds in all. At the pace of the 200th they would take 150. */
  @Test
  void stepsThatAreSpeedingUpAreExpectedToGoOnDoingSo() {
    assertThat(messages(step -> 1 / Math.sqrt(step)))
        .singleElement()
        .asString()
        .matches(".* about (7|8|9|10)\\d seconds.*");
  }
}
