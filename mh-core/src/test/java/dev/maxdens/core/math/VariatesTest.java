package dev.maxdens.core.math;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.support.Seeds;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariatesTest {
  private static final int DRAWS = 200_000;

  /** By Dvoretzky, Kiefer and Wolfowitz, a right sampler fails a case once in 100,000. */
  @ParameterizedTest
  @CsvSource({"1,0.3", "7,0.9", "1000,1e-4", "40,0.3", "30,0.5", "5000,0.01", "60000,0.77"})
  void binomialDrawsHaveTheExactDistribution(int trials, double chance) {
    UniformRandomProvider random = Seeds.generator(1, "binomial", trials);
    int[] counts = new int[trials + 1];
    for (int n = 0; n < DRAWS; n++) {
      counts[Variates.binomial(trials, chance, random)]++;
    }
    double gap = 0;
    for (int k = 0; k <= trials; k++) {
      double logWays =
          Gammas.logFactorial(trials) - Gammas.logFactorial(k) - Gammas.logFactorial(trials - k);
      gap +=
          (double) counts[k] / DRAWS
              - Math.exp(logWays + k * Math.log(chance) + (trials - k) * Math.log1p(-chance));
      assertThat(Math.abs(gap)).isLessThan(Math.sqrt(Math.log(2e5) / (2 * DRAWS)));
    }
  }

  @Test
  void aCertainEventAlwaysHappensAndAnImpossibleOneNever() {
    UniformRandomProvider random = Seeds.generator(1, "binomial", 0);
    assertThat(Variates.binomial(Integer.MAX_VALUE, 1, random)).isEqualTo(Integer.MAX_VALUE);
    assertThat(Variates.binomial(Integer.MAX_VALUE, 0, random)).isZero();
    assertThat(Variates.binomial(0, 0.4, random)).isZero();
  }
}
