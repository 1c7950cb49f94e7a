package dev.maxdens.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatesTest {
  @Test
  void aProbabilityKeepsItsLogsBeyondADouble() {
    Probability tiny = Probability.ofLog(-1e6);
    assertThat(tiny.value()).isZero();
    assertThat(tiny.logit()).isEqualTo(-1e6);
    assertThat(tiny.complement().logComplement()).isEqualTo(-1e6);
    assertThat(Probability.ofLogit(50).log()).isCloseTo(-Math.exp(-50), withinPercentage(1e-12));
    assertThat(Probability.of(0.25).value()).isEqualTo(0.25);
    assertThat(tiny.complement()).hasToString("1 - exp(-1000000)");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, -0.1, Double.NaN, Double.POSITIVE_INFINITY})
  void aProbabilityOutsideItsRangeIsRefused(double p) {
    assertThatThrownBy(() -> Probability.of(p))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("(0, 1)");
  }

  @Test
  void aSimplexForgivesRoundingAndNothingElse() {
    assertThat(Simplex.of(0.333, 0.333, 0.333).value(0)).isCloseTo(1 / 3.0, within(1e-15));
    assertThatThrownBy(() -> Simplex.of(0.5, 0.5, 0)).hasMessageContaining("component 3");
    assertThatThrownBy(() -> Simplex.of(0.5, 0.6)).hasMessageContaining("sum to 1.1");
    assertThatThrownBy(() -> Simplex.ofLogs(0, Double.NaN)).hasMessageContaining("component 2");
  }

  @Test
  void aSplitKeepsThePairsTotalAndTheRest() {
    Simplex split = Simplex.of(0.1, 0.3, 0.6).withSplit(0, 1, Probability.of(0.75));
    assertThat(split.values()).containsExactly(new double[] {0.3, 0.1, 0.6}, within(1e-15));
  }
}
