package dev.maxdens.benchmarks;

import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.betaProportion;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.logNormal;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.Model;
import dev.maxdens.proposals.SimplexMoves;
import dev.maxdens.targets.SimplexTargets;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;

/** What a model costs: as it grows, and beside the same target outside one. */
public final class ModelCosts {
  private static final int PARTS = 50;

  private ModelCosts() {}

  /** Prints each pair of times, as the median of five turns after one for the JIT. */
  public static void main(String[] arguments) {
    UniformRandomProvider random = Seeds.generator(1, "", 0);
    double[][] components = new double[PARTS][];
    Arrays.setAll(components, k -> Dirichlet.symmetric(96, 0.3).sample(random).values());
    double[] counts = random.ints(96, 0, 100).asDoubleStream().toArray();
    PairTarget weights =
        SimplexTargets.mixtureWeights(components, counts, Dirichlet.symmetric(PARTS, 0.5));
    Model model = new Model();
    model.pairTerm(model.simplex("w", Simplex.uniform(PARTS)), v -> weights);

    System.out.println("comparison,first_seconds,second_seconds,ratio");
    compare("30000 rates against 3000", () -> rates(30_000), () -> rates(3000));
    compare(
        "mixture weights outside a model against inside",
        () -> Sampler.of(weights, SimplexMoves.auto(), Simplex.uniform(PARTS)).threads(1).run(),
        () -> model.sampler().threads(1).run());
  }

  /** Sets up a beta-binomial hierarchy, and takes 20 steps. */
  private static void rates(int size) {
    int[] events = Seeds.generator(1, "", 0).ints(size, 0, 6).toArray();
    Model model = new Model();
    var mean = model.parameter("mean", beta(1, 1));
    var kappa = model.parameter("kappa", logNormal(5, 2));
    var rate = model.each("rate", size, (i, v) -> betaProportion(v.get(mean), v.get(kappa)));
    model.observe("events", events, (i, v) -> binomial(1000, v.get(rate, i)));
    model.sampler().chains(1).warmUp(10).draws(10).run();
  }

  private static void compare(String name, Runnable first, Runnable second) {
    double[][] seconds = new double[2][6];
    for (int turn = 0; turn < 12; turn++) {
      long start = System.nanoTime();
      (turn % 2 == 0 ? first : second).run();
      seconds[turn % 2][turn / 2] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.stream(seconds).forEach(times -> Arrays.sort(times, 1, 6));
    System.out.printf(
        Locale.ROOT,
        "%s,%.3f,%.3f,%.2f%n",
        name,
        seconds[0][3],
        seconds[1][3],
        seconds[0][3] / seconds[1][3]);
  }
}
