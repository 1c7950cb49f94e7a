package dev.maxdens.models.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import org.junit.jupiter.api.Test;

class PseudoDataTest {
  private final PseudoData data = new PseudoData(Conjugate.Form.NORMAL);

  /** Fits a window of two probes of a normal likelihood, and returns the fitted precision. */
  private double precisionAfter(double precision) {
    for (double u : new double[] {-0.5, 0.5}) {
      data.probe(u, 0.3, to -> -precision * (to * to - u * u) / 2);
    }
    data.learn();
    double sd = Objects.requireNonNull(data.on(new Conjugate(Conjugate.Form.NORMAL, 0, 1e6))).sd();
    return 1 / (sd * sd);
  }

  @Test
  void windowsThatAgreeArePooled() {
    for (int window = 0; window < 10; window++) {
      precisionAfter(1);
    }
    assertThat(precisionAfter(1.4)).isBetween(1.05, 1.15);
  }

  @Test
  void aWindowFromFarAwayIsForgotten() {
    precisionAfter(1e6);
    precisionAfter(1);
    assertThat(precisionAfter(1)).isCloseTo(1, within(1e-6));
  }
}
