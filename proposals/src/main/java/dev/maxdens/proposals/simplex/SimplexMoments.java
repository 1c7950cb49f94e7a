package dev.maxdens.proposals.simplex;

import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Sample moments of the K components of a simplex over a stretch of warm-up, in O(K) memory. */
final class SimplexMoments {
  /**
   * The maximum size of a table over pairs of components, except that each component always has at
   * least 16 entries.
   */
  private static final int MOST_PAIRS = 1 << 18;

  private final double[][] logs;

  /** The deviations of the components from their means, indexed by component and then by draw. */
  private final double[][] deviations;

  private final double[] logMean;
  private final double[] meanLog;
  private final double[] logSpread;
  private final double[] logTilt;
  private final double[] variance;

  /** Takes the logs of each state's components. */
  SimplexMoments(double[][] logs) {
    int size = logs[0].length;
    this.logs = logs;
    deviations = new double[size][];
    logMean = new double[size];
    meanLog = new double[size];
    logSpread = new double[size];
    logTilt = new double[size];
    variance = new double[size];
    for (int i = 0; i < size; i++) {
      measure(i);
    }
  }

  /** Returns the number of partners per component that a table over pairs can hold. */
  static int tableWidth(int size) {
    return Math.min(size, Math.max(16, MOST_PAIRS / size));
  }

  /**
   * Computes the moments of component i. Its values are scaled by their maximum, since all of them
   * might otherwise underflow.
   */
  private void measure(int i) {
    int count = logs.length;
    double top = Double.NEGATIVE_INFINITY;
    for (double[] state : logs) {
      top = Math.max(top, state[i]);
      meanLog[i] += state[i] / count;
    }
    double[] values = new double[count];
    double mean = 0;
    for (int n = 0; n < count; n++) {
      values[n] = Math.exp(logs[n][i] - top);
      mean += values[n] / count;
    }
    double unit = Math.exp(top);
    double squares = 0;
    for (int n = 0; n < count; n++) {
      double deviation = logs[n][i] - meanLog[i];
      squares += deviation * deviation;
      logTilt[i] += (values[n] / mean - 1) * deviation / count;
      values[n] = (values[n] - mean) * unit;
    }
    deviations[i] = values;
    logMean[i] = Math.min(0, top + Math.log(mean));
    logSpread[i] = Math.sqrt(squares / count);
    variance[i] = covariance(i, i);
  }

  int size() {
    return meanLog.length;
  }

  List<Simplex> states() {
    return Arrays.stream(logs).map(Simplex::ofLogs).toList();
  }

  double mean(int i) {
    return Math.exp(logMean[i]);
  }

  double logMean(int i) {
    return logMean[i];
  }

  double meanLog(int i) {
    return meanLog[i];
  }

  /** Returns the standard deviation of log xᵢ. */
  double logSpread(int i) {
    return logSpread[i];
  }

  /** Returns log E[xᵢ] − E[log xᵢ], which grows as the component's mass piles up at zero. */
  double logGap(int i) {
    return logMean[i] - meanLog[i];
  }

  /**
   * Returns the first shape a of a Beta fitted to xᵢ by the identity Cov(x, log x) = E[x] (1 −
   * E[x]) / a. It is infinite for a component that has not moved.
   */
  double shape(int i) {
    double shape = -Math.expm1(logMean[i]) / logTilt[i];
    return shape > 0 ? shape : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the concentration of a Dirichlet fitted to the draws by the identity in {@link #shape}.
   */
  double concentration() {
    return (size() - 1) / IntStream.range(0, size()).mapToDouble(i -> mean(i) * logTilt[i]).sum();
  }

  double variance(int i) {
    return variance[i];
  }

  double covariance(int i, int j) {
    return Vectors.dot(deviations[i], deviations[j]) / logs.length;
  }

  /** Returns the components with the largest variances, as many as a table over pairs can hold. */
  int[] mostVaried() {
    Comparator<Integer> byVariance = Comparator.comparingDouble(i -> -variance[i]);
    return IntStream.range(0, size())
        .boxed()
        .sorted(byVariance)
        .limit(tableWidth(size()))
        .mapToInt(i -> i)
        .toArray();
  }

  /**
   * Returns roughly how many steps component i takes to traverse its distribution: twice its
   * variance over its mean squared jump. It is 1 for independent draws.
   */
  double slowness(int i) {
    double squaredSteps = 0;
    for (int n = 1; n < logs.length; n++) {
      double step = deviations[i][n] - deviations[i][n - 1];
      squaredSteps += step * step;
    }
    double ratio = 2 * logs.length * variance[i] / squaredSteps;
    return ratio > 1 ? Math.min(ratio, logs.length) : 1;
  }
}
