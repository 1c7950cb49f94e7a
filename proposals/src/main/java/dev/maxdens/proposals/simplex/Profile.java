package dev.maxdens.proposals.simplex;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.proposals.probability.FittedMixture;
import dev.maxdens.proposals.solvers.BetaSolver;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The summaries of {@link SimplexMoments} that the moves keep between windows: the typical size of
 * each component, and how it varies.
 */
final class Profile implements Adaptation {
  /**
   * A component is sparse if its fitted Beta shape is below this. It is then less than a thousandth
   * of its mean about a tenth of the time, or more.
   */
  private static final double SPARSE_SHAPE = 0.3;

  private final double[] logMeans;
  private final double[] meanLogs;
  private final double[] powers;
  private final double[] shapes;
  private int largest;

  Profile(int size) {
    logMeans = new double[size];
    meanLogs = new double[size];
    powers = new double[size];
    shapes = new double[size];
    Arrays.fill(shapes, 1);
  }

  void learn(SimplexMoments moments) {
    for (int i = 0; i < size(); i++) {
      logMeans[i] = moments.logMean(i);
      meanLogs[i] = moments.meanLog(i);
      powers[i] = Math.min(1, 1 / moments.logSpread(i));
      shapes[i] = Math.min(1e14, moments.shape(i));
    }
    for (int i = 0; i < size(); i++) {
      largest = meanLogs[i] > meanLogs[largest] ? i : largest;
    }
  }

  int size() {
    return shapes.length;
  }

  /** Returns the component with the largest mean log, which stays furthest from zero. */
  int largest() {
    return largest;
  }

  /** Whether component i is often close to zero. */
  boolean isSparse(int i) {
    return shapes[i] < SPARSE_SHAPE;
  }

  boolean hasSparse() {
    for (int i = 0; i < size(); i++) {
      if (isSparse(i)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns a Beta approximation of a sparse component's share of its total with another component.
   */
  Beta share(int sparse, int other) {
    double a = shapes[sparse];
    return shapes[other] < 1
        ? BetaSolver.beta(a, shapes[other])
        : FittedMixture.generous(a, Math.max(0, Math.log(a) + logMeans[other] - logMeans[sparse]));
  }

  /**
   * Returns the features whose mixing is monitored: each component, relative to its geometric mean,
   * raised to a power that makes it about as evenly spread as its ranks.
   */
  double[] features(Simplex state) {
    double[] features = new double[size()];
    for (int i = 0; i < features.length; i++) {
      features[i] = Math.exp(Math.min(5, powers[i] * (state.log(i) - meanLogs[i])));
    }
    return features;
  }

  @Override
  public void exchange(Archive archive) {
    Stream.of(logMeans, meanLogs, powers, shapes).forEach(archive::exchange);
    largest = archive.exchange(largest);
  }
}
