package dev.maxdens.proposals.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.engine.Tally;
import org.junit.jupiter.api.Test;

class MixtureWeightTest {
  private final Tally tally = new Tally("fitted");
  private final MixtureWeight weight = new MixtureWeight(tally, 0.03, 0.97, 0.7);

  private void window(int proposals, boolean accepted) {
    for (int k = 0; k < proposals; k++) {
      tally.count(accepted);
    }
    weight.retune(false);
  }

  @Test
  void windowsWithoutProposalsLeaveItsEvidence() {
    window(20, true);
    for (int k = 0; k < 6; k++) {
      window(0, false);
    }
    assertThat(weight.rate()).isGreaterThan(0.9);
  }

  @Test
  void recentWindowsCountTheMost() {
    window(100, false);
    window(100, true);
    assertThat(weight.rate()).isBetween(0.75, 0.8);
  }
}
