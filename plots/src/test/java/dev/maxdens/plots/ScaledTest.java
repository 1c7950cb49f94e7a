package dev.maxdens.plots;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScaledTest {
  @Test
  void largeComponentsKeepALinearAxisBesideOneNearZero() {
    double[][][] logs = {{{-0.5, -0.6, -0.4}}, {{-0.9, -0.8, -1.1}}, {{-400, -30, -900}}};
    Draws draws =
        Draws.of(
            Stream.of("a", "b", "tiny").map(name -> new Variable(name, Transform.LOG)).toList(),
            logs);
    assertThat(Scaled.forComparing(draws, List.of("a", "b", "tiny")))
        .containsExactly(Transform.IDENTITY, Transform.LOG);
    assertThat(Scaled.forComparing(draws, List.of("a", "b"))).containsExactly(Transform.IDENTITY);
    assertThat(Scaled.forComparing(draws, List.of("tiny"))).containsExactly(Transform.LOG);
  }
}
