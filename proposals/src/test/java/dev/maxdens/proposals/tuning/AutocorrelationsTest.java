package dev.maxdens.proposals.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class AutocorrelationsTest {
  /** Both features are expected to mix at once, but the second has a correlation of e^−0.02. */
  @Test
  void findsAFeatureThatMixesLessThanExpected() {
    UniformRandomProvider random = Seeds.generator(1, "test", 0);
    Autocorrelations seen = new Autocorrelations(2);
    seen.begin(2400);
    double slow = 0;
    for (int step = 0; step < 2400; step++) {
      slow = Math.exp(-0.02) * slow + Variates.normal(random);
      seen.add(new double[] {Variates.normal(random), slow});
    }
    assertThat(seen.shareOf(0, 1)).isEqualTo(1);
    assertThat(seen.shareOf(1, 1)).isLessThan(0.2);
    assertThat(seen.shareOf(1, 0.02)).isEqualTo(1);
  }

  /**
   * Batches of ten steps cannot show a time of 200 by themselves, but their means then follow each
   * other.
   */
  @Test
  void findsATimeThatIsLongerThanABatch() {
    UniformRandomProvider random = Seeds.generator(1, "test", 0);
    int found = 0;
    for (int window = 0; window < 20; window++) {
      Autocorrelations seen = new Autocorrelations(1);
      seen.begin(240);
      double slow = 0;
      for (int step = 0; step < 240; step++) {
        slow = Math.exp(-0.01) * slow + Variates.normal(random);
        seen.add(new double[] {slow});
      }
      found += seen.shareOf(0, 0.3) < 0.5 ? 1 : 0;
    }
    assertThat(found).isGreaterThan(15);
  }
}
