package dev.maxdens.models;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Run;
import dev.maxdens.core.math.Gammas;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The evidence, where the likelihood is 0 on most of the prior. */
@Tag("long")
class EvidenceTest {
  private final Model model = new Model();

  private void assertEvidence(int chains, double exact) {
    for (int seed = 1; seed <= 5; seed++) {
      Run run = model.sampler().tempered().chains(chains).seed(seed).run();
      assertThat(run.logEvidenceError()).isLessThan(0.15);
      assertThat(run.logEvidence()).isCloseTo(exact, within(4.5 * run.logEvidenceError()));
    }
  }

  /** The likelihood is 1 where the centre is between −0.2 and 0.6. */
  @ParameterizedTest
  @CsvSource({"200, 16", "1e9, 4"})
  void evidenceOfSmallSupport(double sd, int chains) {
    var centre = model.parameter("centre", normal(0, sd));
    model.observe(
        "y", new double[] {0.1, 0.3}, (i, v) -> uniform(v.get(centre) - 0.5, v.get(centre) + 0.5));
    assertEvidence(chains, Math.log(0.8) + normal(0, sd).logDensity(0.2));
  }

  /** Five windows of width 0.01 are as good as five times, whose sum is 15. */
  @Test
  void manyNarrowWindows() {
    var rate = model.parameter("rate", gamma(1, 1));
    var time = model.each("time", 5, (i, v) -> exponential(v.get(rate)));
    model.observe(
        "window",
        5,
        (i, v) -> Math.abs(v.get(time, i) - i - 1) < 0.005 ? 0 : Double.NEGATIVE_INFINITY);
    assertEvidence(4, 5 * Math.log(0.01) + Math.log(120) - 6 * Math.log(16));
  }

  /** Twenty states are all forced to 1, and a count is pushed far above its prior. */
  @Test
  void forcedWholeNumbers() {
    var p = model.parameter("p", beta(1, 5));
    var alive = model.each("alive", 20, (i, v) -> bernoulli(v.get(p)));
    model.observe("seen", 20, (i, v) -> Math.log(0.5 * v.get(alive, i)));
    var count = model.parameter("count", poisson(2));
    model.observe("caught", new int[] {9}, (i, v) -> binomial(v.get(count), 0.5));
    assertEvidence(
        4,
        20 * Math.log(0.5) + Gammas.logBeta(21, 5) - Gammas.logBeta(1, 5) + poisson(1).logMass(9));
  }
}
