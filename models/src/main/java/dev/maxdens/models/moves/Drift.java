package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.guides.Guide;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * How the nodes outside a subspace follow it, as random effects must when an intercept moves: the
 * regression of each one's {@linkplain Guide#place place} on the subspace's coordinates, over a
 * window of warm-up. A slope that noise could explain is left at zero.
 */
final class Drift {
  /** About how many steps make one independent draw of a follower. */
  private static final double AUTOCORRELATION_TIME = 4;

  private final List<Guide> followers;
  private final int size;
  private final double[][] slopes;

  // Welford's sums, for the subspace's coordinates and then the followers.
  private final double[] means;
  private final double[] squares;
  private final double[][] products;
  private int count;

  Drift(List<Guide> followers, int size) {
    this.followers = followers;
    this.size = size;
    slopes = new double[followers.size()][size];
    means = new double[size + followers.size()];
    squares = new double[means.length];
    products = new double[means.length][size];
  }

  /** Returns how far follower f goes when the subspace goes from one point to another. */
  double shift(int f, double[] from, double[] to) {
    double sum = 0;
    for (int d = 0; d < size; d++) {
      sum += slopes[f][d] * (to[d] - from[d]);
    }
    return sum;
  }

  void observe(double[] coordinates, ChainState chain) {
    count++;
    double[] deviations = Vectors.plus(coordinates, -1, means);
    for (int k = 0; k < means.length; k++) {
      double value = k < size ? coordinates[k] : followers.get(k - size).place(chain, 0);
      double deviation = value - means[k];
      means[k] += deviation / count;
      squares[k] += deviation * (value - means[k]);
      Vectors.add(products[k], value - means[k], deviations);
    }
  }

  void learn() {
    DMatrixRMaj inverse = new DMatrixRMaj(Arrays.copyOf(products, size));
    boolean known = count > 4 * size && CommonOps_DDRM.invertSPD(inverse, inverse);
    for (int f = 0; f < slopes.length; f++) {
      double[] slope = new double[size];
      for (int d = 0; d < size && known; d++) {
        for (int e = 0; e < size; e++) {
          slope[d] += inverse.get(d, e) * products[size + f][e];
        }
      }
      double explained = Vectors.dot(slope, products[size + f]);
      double noise = AUTOCORRELATION_TIME * size * Math.abs(squares[size + f] - explained) / count;
      Arrays.fill(slopes[f], 0);
      if (explained > 2 * noise) {
        Vectors.add(slopes[f], 1 - noise / explained, slope);
      }
    }
    count = 0;
    sums().forEach(sum -> Arrays.fill(sum, 0));
  }

  private List<double[]> sums() {
    List<double[]> sums = new ArrayList<>(Arrays.asList(products));
    sums.add(means);
    sums.add(squares);
    return sums;
  }

  void exchange(Archive archive) {
    count = archive.exchange(count);
    Stream.concat(Arrays.stream(slopes), sums().stream()).forEach(archive::exchange);
  }
}
