package dev.maxdens.models;

import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.categorical;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.uniform;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Seeds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Simulation-based calibration (Talts and others, 2018): where the data come from a draw of the
 * prior, that draw's rank among the posterior's is uniform.
 */
@Tag("long")
class CalibrationTest {
  private static final int TRIALS = 250;
  private static final int BINS = 5;

  /** The chi-squared that any of 20 right variables exceeds once in 6,000 times. */
  private static final double LIMIT = 29;

  private enum Fault {
    NONE,
    NO_JACOBIAN,
    STALE_CACHE
  }

  /** Every kind of block, and the observations that they lead to. */
  private static final class Everything {
    final Model model = new Model();
    final Block<Double> mu = model.parameter("mu", normal(0, 1));
    final Block<Double> sd = model.parameter("sd", gamma(3, 3));
    final Blocks<Double> effect = model.each("effect", 2, (i, v) -> normal(v.get(mu), v.get(sd)));
    final Block<Double> bounded = model.parameter("bounded", uniform(1, 4));
    final Block<Double> below = model.parameter("below", v -> uniform(0, v.get(bounded)));
    final Block<double[]> cut = model.ordered("cut", 3, halfNormal(2));
    final Block<Probability> p = model.parameter("p", v -> beta(v.get(bounded), 2));
    final Block<Simplex> w = model.parameter("w", dirichlet(1, 0.5, 2));
    final Block<Integer> z = model.parameter("z", v -> categorical(v.get(w)));
    final Block<Double> echo = model.parameter("echo", v -> normal(v.get(mu), 1));
    double stale;

    final List<ToDoubleFunction<Values>> means =
        List.of(
            v -> v.get(effect, 0),
            v -> v.get(effect, 1),
            v -> v.get(cut, v.get(z)),
            v -> 2 * v.get(p).value() + v.get(w, 0),
            v -> v.get(below));

    Everything() {
      model.derived("mean", means.size(), (i, v) -> means.get(i).applyAsDouble(v));
    }

    void observe(double[] data, Fault fault) {
      model.observe(
          "y",
          data,
          (i, v) ->
              normal(
                  i == 0 && fault == Fault.STALE_CACHE ? stale : means.get(i).applyAsDouble(v),
                  0.5));
      model.gibbs(
          echo,
          (v, random) -> {
            stale = v.get(effect, 0); // So that term lags behind, as one that was not invalidated.
            return normal(v.get(mu), 1).sample(random);
          });
      if (fault == Fault.NO_JACOBIAN) {
        model.term(v -> -Math.log(v.log(cut, 2) - v.log(cut, 1)));
      }
    }
  }

  /** Ranks ignore the data if the sampler does, so the fit to the data is ranked as well. */
  private static double misfit(double y, double mean) {
    return Math.abs(y - mean);
  }

  private static double largestChiSquared(Fault fault) {
    UniformRandomProvider random = Seeds.generator(1, "data", 0);
    Draws truths = new Everything().model.drawPrior(TRIALS, 1);
    Map<String, int[]> counts = new HashMap<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] means = truths.array("mean")[0][trial];
      double[] data = Arrays.stream(means).map(mean -> normal(mean, 0.5).sample(random)).toArray();
      Everything test = new Everything();
      test.observe(data, fault);
      Draws draws =
          test.model
              .sampler()
              .chains(1)
              .warmUp(60)
              .thin(4)
              .draws(4 * BINS - 1)
              .seed(trial)
              .run()
              .draws();
      for (Variable variable : truths.variables()) {
        String name = variable.name();
        DoubleUnaryOperator key =
            name.equals("mean[1]")
                ? mean -> misfit(data[0], mean)
                : x -> x + 1e-9 * random.nextDouble();
        double truth = key.applyAsDouble(truths.stored(name)[0][trial]);
        long rank = Arrays.stream(draws.stored(name)[0]).map(key).filter(x -> x < truth).count();
        counts.computeIfAbsent(name, any -> new int[BINS])[(int) rank / 4]++;
      }
    }
    double expected = (double) TRIALS / BINS;
    return counts.values().stream()
        .mapToDouble(
            bins ->
                Arrays.stream(bins).mapToDouble(n -> Math.pow(n - expected, 2) / expected).sum())
        .max()
        .orElseThrow();
  }

  @Test
  void everyKindOfBlockIsCalibrated() {
    assertThat(largestChiSquared(Fault.NONE)).isLessThan(LIMIT);
  }

  @Test
  void aDroppedJacobianOrAStaleTermIsFound() {
    assertThat(largestChiSquared(Fault.NO_JACOBIAN)).isGreaterThan(LIMIT);
    assertThat(largestChiSquared(Fault.STALE_CACHE)).isGreaterThan(LIMIT);
  }
}
