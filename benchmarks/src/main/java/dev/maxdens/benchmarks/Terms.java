package dev.maxdens.benchmarks;

import static dev.maxdens.models.Families.flat;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;

import dev.maxdens.models.Model;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/**
 * The time of one observation of a regression through a model's cache, beside that in a plain loop.
 */
public final class Terms {
  private static final int SIZE = 2000;
  private static final int DRAWS = 3000;
  private static final int TURNS = 7;

  private Terms() {}

  /** Prints nanoseconds an observation, as the medians of some turns. */
  public static void main(String[] arguments) {
    Random random = new Random(1);
    double[] x = random.doubles(SIZE).toArray();
    double[] y = Arrays.stream(x).map(value -> 1 + 2 * value + random.nextGaussian()).toArray();
    Model model = new Model();
    var beta = model.each("beta", 2, flat());
    var sigma = model.parameter("sigma", halfNormal(5));
    model.observe("y", y, (i, v) -> normal(v.get(beta, 0) + v.get(beta, 1) * x[i], v.get(sigma)));
    double[] cached = new double[TURNS];
    double[] plain = new double[TURNS];
    double sum = 0;
    for (int turn = 0; turn < TURNS; turn++) {
      long start = System.nanoTime();
      // With no warm-up there are only sweeps, each of whose evaluations takes in all the data.
      long evaluations = model.sampler().chains(1).warmUp(0).draws(DRAWS).run().evaluations();
      cached[turn] = (double) (System.nanoTime() - start) / evaluations / SIZE;
      start = System.nanoTime();
      for (int k = 0; k < evaluations; k++) {
        sum += loop(x, y, random.nextDouble(), random.nextDouble(), 1 + random.nextDouble());
      }
      plain[turn] = (double) (System.nanoTime() - start) / evaluations / SIZE;
    }
    Arrays.sort(cached);
    Arrays.sort(plain);
    System.out.printf(
        Locale.ROOT,
        "cached_ns,plain_ns,ratio,checksum%n%.1f,%.1f,%.2f,%.3g%n",
        cached[TURNS / 2],
        plain[TURNS / 2],
        cached[TURNS / 2] / plain[TURNS / 2],
        sum);
  }

  private static double loop(double[] x, double[] y, double intercept, double slope, double sigma) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += normal(intercept + slope * x[i], sigma).logDensity(y[i]);
    }
    return sum;
  }
}
