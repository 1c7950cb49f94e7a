package dev.maxdens.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import org.junit.jupiter.api.Test;

/** Warm-up goes on while a chain drifts. The chain here walks to its target at a set pace. */
class DriftCheckTest {
  /** Its log density rises by 1 a step, for so many steps. */
  private static Sampler drifting(int steps) {
    Model model = new Model();
    Block<Double> x = model.real("x", 0);
    Block<Double> slow = model.real("slow", 0);
    model
        .term(v -> -Math.pow(v.get(x), 2) / 2)
        .term(v -> v.get(slow) > steps ? -Math.pow(v.get(slow) - steps, 2) : v.get(slow) - steps);
    return model
        .gibbs(slow, (v, random) -> Math.min(steps, v.get(slow) + 1))
        .sampler()
        .chains(1)
        .draws(10);
  }

  private static double firstDraw(Run run) {
    return run.draws().values("slow")[0][0];
  }

  @Test
  void goesOnUntilTheChainHasArrived() {
    Run run = drifting(2000).run();
    assertThat(firstDraw(run)).isEqualTo(2000);
    assertThat(run.warnings()).noneMatch(warning -> warning.contains("drifting"));
  }

  @Test
  void endsWithinItsBudgetAndSaysSo() {
    Run run = drifting(100_000).run();
    assertThat(firstDraw(run)).isBetween(4000.0, 5500.0);
    assertThat(run.warnings())
        .anyMatch(
            warning -> warning.contains("still drifting after " + (int) (firstDraw(run) - 1)));
  }

  @Test
  void aLengthThatTheUserSetIsKept() {
    assertThat(firstDraw(drifting(2000).warmUp(1000).run())).isEqualTo(1001);
  }
}
