package dev.maxdens.benchmarks;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Target;
import dev.maxdens.diagnostics.Diagnostics;
import dev.maxdens.proposals.SimplexMoves;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The smallest bulk ESS for 1,000 evaluations of a plain lambda, with warm-up counted. */
public final class Evaluations {
  private Evaluations() {}

  /** Prints a row for each target: the least and the median of five seeds. */
  public static void main(String[] arguments) {
    System.out.println("target,least,median");
    for (int size : new int[] {2, 4, 20, 100}) {
      report("multinomial " + size, size, dirichlet(size, i -> 101 + 337 * i % 800));
    }
    report("margins", 4, margins(new double[] {3e4, 7e4}, new double[] {4e4, 6e4}));
    report("margins 3 x 3", 9, margins(new double[] {1e4, 2e4, 3e4}, new double[] {4e4, 3e4, 2e4}));
    report("logistic normal 8", 8, Evaluations::logisticNormal);
    report("sparse 30", 30, dirichlet(30, i -> 0.01 * Math.pow(1e5, i / 29.0)));
  }

  private static Target<Simplex> dirichlet(int size, IntToDoubleFunction shape) {
    return Dirichlet.of(IntStream.range(0, size).mapToDouble(shape).toArray())::logDensity;
  }

  /** A square table, of which only the sums of the rows and of the columns were seen. */
  private static Target<Simplex> margins(double[] byRow, double[] byColumn) {
    int side = byRow.length;
    return x -> {
      double sum = 0;
      for (int i = 0; i < side; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < side; j++) {
          row += x.value(side * i + j);
          column += x.value(side * j + i);
        }
        sum += byRow[i] * Math.log(row) + byColumn[i] * Math.log(column);
      }
      return sum;
    };
  }

  /** The log-ratios follow an autoregression with coefficient 0.9. */
  private static double logisticNormal(Simplex x) {
    int last = x.size() - 1;
    double sum = -x.log(last);
    double previous = 0;
    for (int i = 0; i < last; i++) {
      double ratio = x.log(i) - x.log(last);
      sum -= Math.pow((ratio - 0.9 * previous) / 0.3, 2) / 2 + x.log(i);
      previous = ratio;
    }
    return sum;
  }

  private static void report(String name, int size, Target<Simplex> target) {
    double[] rates =
        IntStream.rangeClosed(1, 5)
            .mapToDouble(seed -> rate(size, target, seed))
            .sorted()
            .toArray();
    System.out.printf(Locale.ROOT, "%s,%.3g,%.3g%n", name, rates[0], rates[2]);
  }

  private static double rate(int size, Target<Simplex> target, int seed) {
    LongAdder calls = new LongAdder();
    Target<Simplex> counted =
        x -> {
          calls.increment();
          return target.logDensity(x);
        };
    Draws draws =
        Sampler.of(counted, SimplexMoves.auto(), Simplex.uniform(size))
            .dispersedStarts()
            .draws(10_000)
            .seed(seed)
            .run()
            .draws();
    return 1000
        * draws.variables().stream()
            .mapToDouble(v -> Diagnostics.essBulk(draws, v.name()))
            .min()
            .orElseThrow()
        / calls.doubleValue();
  }
}
