package dev.maxdens.models;

import static dev.maxdens.models.Families.logSumExp;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.truncated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Run;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;

/** A chain's several starts, on two modes that no chain crosses between. */
class InitialisationTest {
  private static final int CHAINS = 200;

  /** Returns the share of chains that end in the lower mode, which has the given log weight. */
  private static double shareBelow(double logWeight) {
    Model model = new Model();
    Blocks<Double> x = model.each("x", 2, normal(0, 1));
    // The modes lie on a diagonal, so no move of one number leads from one to the other.
    ToDoubleBiFunction<Values, Double> peak =
        (v, at) -> -100 * (Math.pow(v.get(x, 0) - at, 2) + Math.pow(v.get(x, 1) - at, 2));
    model.term(v -> logSumExp(logWeight + peak.applyAsDouble(v, -4.0), peak.applyAsDouble(v, 4.0)));
    double[][] draws =
        model.sampler().chains(CHAINS).warmUp(200).draws(1).run().draws().values("x[1]");
    return Arrays.stream(draws).filter(chain -> chain[0] < 0).count() / (double) CHAINS;
  }

  /** Four chains in the same mode agree, so R-hat alone would pass them. */
  @Test
  void aRunIsToldOfARivalModeAndOnlyOfThat() {
    for (int seed = 1; seed <= 10; seed++) {
      assertThat(angle(0.27).sampler().seed(seed).run().warnings().toString())
          .contains("another mode, where q");
      assertThat(angle(0.05).sampler().seed(seed).run().warnings()).isEmpty();
    }
  }

  /** The sine allows an acute angle and an obtuse one, and the cosine favours the obtuse. */
  private static Model angle(double errorOfCosine) {
    Model model = new Model();
    var q = model.parameter("q", truncated(normal(1.5, 1), 0, Math.PI));
    model.observe("sine", new double[] {0.8}, (i, v) -> normal(Math.sin(v.get(q)), 0.0005));
    return model.observe(
        "cosine", new double[] {-0.6}, (i, v) -> normal(Math.cos(v.get(q)), 2 * errorOfCosine));
  }

  @Test
  void leavesANegligibleModeButNotOneOfLikeWeight() {
    double error = Math.sqrt(0.25 / CHAINS);
    assertThat(shareBelow(-1)).isBetween(0.5 - 3.5 * error, 0.5 + 3.5 * error);
    // A chain stays below only if its first eight starts all lead there.
    double trapped = Math.pow(0.5, 8);
    assertThat(shareBelow(-100)).isLessThan(trapped + 4.5 * Math.sqrt(trapped / CHAINS));
  }

  /** Two terms of −1e308 each are finite, and a start far out in the prior has both. */
  @Test
  void aFurtherStartWhoseDensityOverflowsIsPassedOver() {
    Model model = new Model();
    Block<Double> x = model.parameter("x", normal(0, 100));
    model.term(v -> Math.abs(v.get(x)) > 250 ? -1e308 : 0);
    model.term(v -> Math.abs(v.get(x)) > 250 ? -1e308 : 0);
    Run run = model.sampler().chains(20).warmUp(20).draws(10).run();
    assertThat(run.draws().length()).isEqualTo(10);
  }
}
