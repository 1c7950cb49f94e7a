package dev.maxdens.proposals.simplex;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.proposals.probability.FittedMixture;
import dev.maxdens.proposals.solvers.BetaSolver;
import java.util.Arrays;
import java.util.stream.Stream;

/** What the moves keep of {@link SimplexMoments}: the size of each component, and how it varies. */
final class Profile {
  /** Under a smaller shape, a component is below a thousandth of its mean a tenth of the time. */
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

  /** Returns the component that keeps furthest from zero. */
  int largest() {
    return largest;
  }

  /** Whether component i is often negligible. */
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

  /** Returns the Beta that suits a sparse component's share of its total with another. */
  Beta share(int sparse, int other) {
    double a = shapes[sparse];
    return shapes[other] < 1
        ? BetaSolver.beta(a, shapes[other])
        : FittedMixture.generous(a, Math.max(0, Math.log(a) + logMeans[other] - logMeans[sparse]));
  }

  /** Returns each component to a power that spreads it about as evenly as its ranks. */
  double[] features(Simplex state) {
    double[] features = new double[size()];
    for (int i = 0; i < features.length; i++) {
      features[i] = Math.exp(Math.min(5, powers[i] * (state.log(i) - meanLogs[i])));
    }
    return features;
  }

  void exchange(Archive archive) {
    Stream.of(logMeans, meanLogs, powers, shapes).forEach(archive::exchange);
    largest = archive.exchange(largest);
  }
}
