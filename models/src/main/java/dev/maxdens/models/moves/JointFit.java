package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.tuning.History;
import dev.maxdens.proposals.vector.BackedJump;
import dev.maxdens.proposals.vector.DirectionWalk;
import dev.maxdens.proposals.vector.Ellipsoid;
import dev.maxdens.proposals.vector.StudentJump;
import dev.maxdens.proposals.vector.UnskewedChart;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Learns the shape of the chain's cloud in a {@link Subspace}, for moves of all its blocks at once.
 */
public final class JointFit {
  /** By how much a settled chain's log density may be below its mean. */
  private static final double SLACK = 2;

  final Subspace subspace;
  private final History history;
  private final UnskewedChart unskewed;
  private final Ellipsoid<double[]> ellipsoid;
  private boolean idle;

  /** Starts with no shape. An {@code idle} one only gathers points, until a move first needs it. */
  public JointFit(Subspace subspace, boolean idle) {
    this.idle = idle;
    this.subspace = subspace;
    history = new History(subspace.dimensions() + 1);
    unskewed = new UnskewedChart(subspace.dimensions());
    ellipsoid = new Ellipsoid<>(List.of(new UnskewedChart(subspace.dimensions()), unskewed));
  }

  /**
   * Returns a jump that is backed by a plain one and a {@link #walk}, as far as it is refused. Both
   * end with the {@code refresh}.
   */
  public Move<ChainState> backedJump(
      String rule, double leastCost, @Nullable Move<ChainState> refresh) {
    Move<double[]> plain = StudentJump.plain(ellipsoid, rule + ": plain Student");
    return new BackedJump<>(
        new Within(this, new StudentJump<>(ellipsoid, rule + ": Student"), null, leastCost),
        new Within(this, plain, refresh, leastCost),
        walk(rule, leastCost, refresh),
        subspace.dimensions());
  }

  /**
   * Returns a walk along each of the fit's directions, given the least cost of a proposal. Each
   * turn ends with a {@code refresh} of the carried nodes, if there are any: where jumps fail,
   * those may be carried badly, and walks that keep their places would go over the same ground.
   */
  public Move<ChainState> walk(String rule, double leastCost, @Nullable Move<ChainState> refresh) {
    int size = subspace.dimensions();
    Move<double[]> walk = new DirectionWalk<>(ellipsoid, size, rule + ": directions");
    walk.tallies().forEach(Tally::pool);
    return new Within(this, walk, refresh, size * leastCost);
  }

  /** Takes the state after a step of warm-up, with its log density. */
  public void observe(ChainState chain, double logDensity) {
    double[] coordinates = subspace.coordinates(chain);
    double[] point = Arrays.copyOf(coordinates, coordinates.length + 1);
    point[coordinates.length] = logDensity;
    history.add(point);
  }

  /** Fits anew, at the end of a window of warm-up. */
  public void retune(boolean last) {
    if (!idle) {
      learn();
    }
    if (last) {
      history.clear();
    }
  }

  boolean isIdle() {
    return idle;
  }

  /** Makes the fit, if it has waited for a move to need it. */
  void wake() {
    if (idle) {
      idle = false;
      learn();
    }
  }

  private void learn() {
    double[][] points = settled(history.recent());
    if (points.length > 0) {
      unskewed.learn(points);
      ellipsoid.learn(Arrays.asList(points));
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
    idle = archive.exchange(idle);
    history.exchange(archive);
    unskewed.exchange(archive);
    ellipsoid.exchange(archive);
  }
}
