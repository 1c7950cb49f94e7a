package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.tuning.History;
import dev.maxdens.proposals.vector.DirectionWalk;
import dev.maxdens.proposals.vector.Ellipsoid;
import dev.maxdens.proposals.vector.StudentJump;
import dev.maxdens.proposals.vector.UnskewedChart;
import java.util.Arrays;
import java.util.List;

/**
 * Learns the shape of the chain's cloud in a {@link Subspace}, for moves of all its blocks at once.
 */
public final class JointFit {
  /** By how much a settled chain's log density may be below its mean. */
  private static final double SLACK = 2;

  private final Subspace subspace;
  private final String prefix;
  private final History history;
  private final double leastCost;
  private final UnskewedChart unskewed;
  private final Ellipsoid<double[]> ellipsoid;

  /**
   * Its moves are counted under names that start with {@code prefix}. See {@link Move#leastCost}
   * for that of one proposal.
   */
  public JointFit(Subspace subspace, String prefix, double leastCost) {
    this.subspace = subspace;
    this.prefix = prefix;
    this.leastCost = leastCost;
    history = new History(subspace.dimensions() + 1);
    unskewed = new UnskewedChart(subspace.dimensions());
    ellipsoid = new Ellipsoid<>(List.of(new UnskewedChart(subspace.dimensions()), unskewed));
  }

  /** Returns the moves that use the fit; costly ones have no walk beside the jump. */
  public List<Move<ChainState>> moves() {
    Move<ChainState> jump =
        new Within(subspace, new StudentJump<>(ellipsoid, prefix + "Student"), leastCost);
    return leastCost > 0
        ? List.of(jump)
        : List.of(
            jump,
            new Within(
                subspace,
                new DirectionWalk<>(ellipsoid, subspace.dimensions(), prefix + "directions"),
                0));
  }

  /** Takes the state after a step of warm-up. */
  public void observe(ChainState chain) {
    double[] coordinates = subspace.coordinates(chain);
    double[] point = Arrays.copyOf(coordinates, coordinates.length + 1);
    point[coordinates.length] = chain.logTempered();
    history.add(point);
  }

  /** Fits anew, at the end of a window of warm-up. */
  public void retune(boolean last) {
    double[][] points = settled(history.recent());
    if (points.length > 0) {
      unskewed.learn(points);
      ellipsoid.learn(Arrays.asList(points));
    }

    if (last) {
      history.clear();
    }
  }

  /**
   * Returns the points from the first whose log density, which is their last number, is as high as
   * is usual of late. A chain may take long to find its way out of a minor mode.
   */
  private static double[][] settled(double[][] points) {
    int late = points.length / 8;
    double usual = 0;
    for (int k = points.length - late; k < points.length; k++) {
      usual += logDensity(points[k]) / late;
    }
    int first = 0;
    while (late > 0 && first < points.length - late && logDensity(points[first]) < usual - SLACK) {
      first++;
    }
    double[][] settled = new double[points.length - first][];
    for (int k = first; k < points.length; k++) {
      settled[k - first] = Arrays.copyOf(points[k], points[k].length - 1);
    }
    return settled;
  }

  private static double logDensity(double[] point) {
    return point[point.length - 1];
  }

  /** Saves or restores the fit and its history. */
  public void exchange(Archive archive) {
    history.exchange(archive);

    unskewed.exchange(archive);
    ellipsoid.exchange(archive);
  }
}
