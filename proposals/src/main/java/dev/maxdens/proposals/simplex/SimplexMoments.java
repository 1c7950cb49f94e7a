package dev.maxdens.proposals.simplex;

import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;

/** The means, covariances and step sizes of a simplex's components over one window of warm-up. */
final class SimplexMoments {
  private final double[] mean;
  private final double[] logSums;
  private final double[][] products;
  private final double[] last;
  private final double[] squaredSteps;
  private int count;

  SimplexMoments(int size) {
    mean = new double[size];
    logSums = new double[size];
    products = new double[size][size];
    last = new double[size];
    squaredSteps = new double[size];
  }

  /** Welford's update. */
  void add(Simplex state) {
    count++;
    double[] deviation = state.values();
    for (int i = 0; i < mean.length; i++) {
      double step = count == 1 ? 0 : deviation[i] - last[i];
      squaredSteps[i] += step * step;
      logSums[i] += state.log(i);
      last[i] = deviation[i];
      deviation[i] -= mean[i];
      mean[i] += deviation[i] / count;
    }
    for (int i = 0; i < mean.length; i++) {
      Vectors.add(products[i], deviation[i] * (count - 1) / count, deviation);
    }
  }

  int count() {
    return count;
  }

  double mean(int i) {
    return mean[i];
  }

  /** Returns log E[xᵢ] − E[log xᵢ], which grows as the component's mass piles up at zero. */
  double logGap(int i) {
    return Math.log(mean[i]) - logSums[i] / count;
  }

  double covariance(int i, int j) {
    return products[i][j] / count;
  }

  /** Returns about how many steps component i takes to cross its spread: 1 if every step does. */
  double slowness(int i) {
    double ratio = 2 * products[i][i] / squaredSteps[i];
    return ratio > 1 ? Math.min(ratio, count) : 1;
  }

  void exchange(Archive archive) {
    count = archive.exchange(count);
    archive.exchange(mean);
    archive.exchange(logSums);
    archive.exchange(last);
    archive.exchange(squaredSteps);
    Arrays.stream(products).forEach(archive::exchange);
  }
}
