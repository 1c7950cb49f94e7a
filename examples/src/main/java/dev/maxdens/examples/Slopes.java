package dev.maxdens.examples;

import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.lkj;
import static dev.maxdens.models.Families.multiNormalCholesky;
import static dev.maxdens.models.Families.normal;

import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Model;
import dev.maxdens.models.Predictor;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A regression with a line for each of 20 made-up groups, whose intercepts and slopes are
 * correlated.
 */
public final class Slopes {
  private static final int GROUPS = 20;
  private static final int ROWS = 160;

  private Slopes() {}

  /**
   * Prints the common effects, whose true values are 1, 0.5 and then 2 and −1, and the correlation,
   * 0.6.
   */
  public static void main(String[] arguments) {
    Random random = new Random(1);
    int[] group = IntStream.range(0, ROWS).map(n -> n % GROUPS).toArray();
    double[] time = random.doubles(ROWS, -2, 2).toArray();
    double[][] x = new double[ROWS][];
    Arrays.setAll(x, n -> new double[] {random.nextGaussian(), random.nextGaussian()});
    double[] y = madeUp(group, time, x, random);

    Model model = new Model();
    var mu = model.each("mu", 2, normal(0, 5));
    var tau = model.each("tau", 2, halfNormal(2.5));
    var omega = model.parameter("Omega", lkj(2, 2));
    var factor = model.computed("L", v -> v.get(omega).cholesky(v.get(tau)));
    var line = model.each("line", GROUPS, (j, v) -> multiNormalCholesky(v.get(mu), v.get(factor)));

    var beta = model.each("beta", 2, normal(0, 5));
    var sigma = model.parameter("sigma", halfNormal(2.5));
    var fixed = Predictor.of(x, beta);
    model.observe(
        "y",
        y,
        (n, v) -> {
          double own = v.get(line, group[n], 0) + v.get(line, group[n], 1) * time[n];
          return normal(v.get(fixed, n) + own, v.get(sigma));
        });

    model.recordOnly("mu", "beta", "Omega");
    System.out.println(Summary.of(model.sampler().run().draws()));
  }

  private static double[] madeUp(int[] group, double[] time, double[][] x, Random random) {
    double[] intercepts = DoubleStream.generate(random::nextGaussian).limit(GROUPS).toArray();
    double[] slopes =
        Arrays.stream(intercepts).map(z -> 0.6 * z + 0.8 * random.nextGaussian()).toArray();
    return IntStream.range(0, ROWS)
        .mapToDouble(
            n ->
                1
                    + intercepts[group[n]]
                    + 0.5 * (1 + slopes[group[n]]) * time[n]
                    + 2 * x[n][0]
                    - x[n][1]
                    + 0.5 * random.nextGaussian())
        .toArray();
  }
}
