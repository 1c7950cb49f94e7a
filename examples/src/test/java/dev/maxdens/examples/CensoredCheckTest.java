package dev.maxdens.examples;

import static dev.maxdens.models.Families.fixed;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.weibull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Draws;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.Indexed;
import dev.maxdens.models.Model;
import dev.maxdens.plots.ReplicatePlot;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** The check of a model of censored times, which needs both the models and the plots. */
class CensoredCheckTest {
  private static final int SIZE = 150;

  /** Fits Weibull times of shape 2, about half of which are censored, with a given shape or not. */
  private static Map<String, Double> check(int seed, boolean exponential, boolean apart) {
    UniformRandomProvider random = Seeds.generator(seed, "times", 0);
    double[] lower = new double[SIZE];
    double[] upper = new double[SIZE];
    for (int i = 0; i < SIZE; i++) {
      double time = weibull(2, 5).sample(random);
      lower[i] = Math.min(time, random.nextDouble(9));
      upper[i] = lower[i] == time ? time : Double.POSITIVE_INFINITY;
    }
    Model model = new Model();
    var shape = model.parameter("shape", exponential ? fixed(1) : gamma(2, 1));
    var scale = model.parameter("scale", halfNormal(20));
    Indexed<Continuous> family = (i, v) -> weibull(v.get(shape), v.get(scale));
    if (apart) {
      model.observe("time", Arrays.stream(upper).filter(Double::isFinite).toArray(), family);
      model.observeAbove(
          "later",
          IntStream.range(0, SIZE)
              .filter(i -> lower[i] < upper[i])
              .mapToDouble(i -> lower[i])
              .toArray(),
          family);
    } else {
      model.observeBetween("time", lower, upper, family);
    }
    Draws replicates =
        model.replicate(model.sampler().chains(1).draws(400).seed(seed).run().draws(), 400, seed);
    return (apart
            ? ReplicatePlot.of(replicates, "time", "later")
            : ReplicatePlot.of(replicates, "time", lower))
        .pValues();
  }

  /**
   * A posterior predictive p is less often extreme than a uniform one, of which 4 in 80 would be.
   */
  @Test
  void aTrueModelPassesHoweverItIsDeclared() {
    assertThat(
            IntStream.rangeClosed(1, 20)
                .boxed()
                .flatMap(seed -> check(seed, false, seed % 2 == 0).values().stream()))
        .hasSize(80)
        .filteredOn(p -> p < 0.025 || p > 0.975)
        .hasSizeLessThanOrEqualTo(4);
  }

  @Test
  void aWrongModelFails() {
    assertThat(check(1, true, false).get("smallest")).isLessThan(0.025);
  }
}
