package dev.maxdens.benchmarks;

import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;

import dev.maxdens.core.Run;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.Block;
import dev.maxdens.models.Model;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** How the time and memory of one chain grow with the latent values of a model. */
public final class Scaling {
  private static final int WARM_UP = 60;
  private static final int COLUMNS = 20;
  private static final int SEEN_IN_A_ROW = 3;

  private Scaling() {}

  /** Takes {@code series} or {@code crossed}, and the number of latent values. */
  public static void main(String[] arguments) {
    int size = Integer.parseInt(arguments[1]);
    long start = System.nanoTime();
    Model model = arguments[0].equals("series") ? series(size) : crossed(size);
    boolean diagonal = model.recordOnly("sd").plan().contains("diagonal");
    long planned = System.nanoTime();
    long[] bytes = {0};
    Run run =
        model
            .sampler()
            .chains(1)
            .warmUp(WARM_UP)
            .draws(1)
            .onProgress(
                progress -> {
                  if (progress.steps() == progress.plannedSteps()) {
                    System.gc();
                    bytes[0] = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
                  }
                })
            .run();
    System.out.printf(
        Locale.ROOT,
        "model,size,diagonal,plan_seconds,run_seconds,evaluations,megabytes,sd%n%s,%d,%b,%.1f,%.1f,%d,%d,%.3f%n",
        arguments[0],
        size,
        diagonal,
        (planned - start) / 1e9,
        (System.nanoTime() - planned) / 1e9,
        run.evaluations(),
        bytes[0] >> 20,
        run.draws().values("sd")[0][0]);
  }

  /** A random walk with steps of 0.3, seen through noise. */
  private static Model series(int size) {
    Random random = new Random(1);
    double[] y = new double[size];
    double level = 0;
    for (int t = 0; t < size; t++) {
      level += 0.3 * random.nextGaussian();
      y[t] = level + random.nextGaussian();
    }
    Model model = new Model();
    var sd = model.parameter("sd", halfNormal(1));
    List<Block<Double>> x = new ArrayList<>(List.of(model.parameter("x[1]", normal(0, 1))));
    for (int t = 1; t < size; t++) {
      Block<Double> before = x.get(t - 1);
      x.add(model.parameter("x[" + (t + 1) + "]", v -> normal(v.get(before), v.get(sd))));
    }
    return model.observe("y", y, (t, v) -> normal(v.get(x.get(t)), 1));
  }

  /** Counts in a few columns of each row, whose effects have a standard deviation of 0.3. */
  private static Model crossed(int size) {
    Random random = new Random(1);
    double[] effects =
        IntStream.range(0, size).mapToDouble(i -> 0.3 * random.nextGaussian()).toArray();
    int[] columns = random.ints((long) SEEN_IN_A_ROW * size, 0, COLUMNS).toArray();
    var generator = Seeds.generator(1, "", 0);
    int[] y =
        IntStream.range(0, columns.length)
            .map(i -> poisson(Math.exp(2 + effects[i / SEEN_IN_A_ROW])).sample(generator))
            .toArray();
    Model model = new Model();
    var sd = model.parameter("sd", halfNormal(1));
    var row = model.each("row", size, (i, v) -> normal(0, v.get(sd)));
    var column = model.each("column", COLUMNS, normal(0, 3));
    return model.observe(
        "y",
        y,
        (i, v) -> poisson(Math.exp(v.get(row, i / SEEN_IN_A_ROW) + v.get(column, columns[i]))));
  }
}
