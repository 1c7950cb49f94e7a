package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Adaptation;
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
 * Estimates the location and shape of the posterior in a {@link Subspace} from the draws of
 * warm-up, for moves that update all its blocks jointly.
 */
public final class JointFit implements Adaptation {
  /**
   * How far below its recent mean the log density may be for the chain to count as having
   * converged.
   */
  private static final double SLACK = 2;

  final Subspace subspace;
  private final History history;
  private final UnskewedChart unskewed;
  private final Ellipsoid<double[]> ellipsoid;
  private boolean idle;

  /**
   * Starts with no fit. If {@code idle}, it only collects draws until a move first needs the fit.
   */
  public JointFit(Subspace subspace, boolean idle) {
    this.idle = idle;
    this.subspace = subspace;
    history = new History(subspace.dimensions() + 1);
    unskewed = new UnskewedChart(subspace.dimensions());
    ellipsoid = new Ellipsoid<>(List.of(new UnskewedChart(subspace.dimensions()), unskewed));
  }

  /**
   * Returns an over-relaxed Student-t proposal from the fit. The more often that is rejected, the
   * more of its steps go to a plain Student-t proposal and to a {@link #walk}. Each of those two is
   * followed by the {@code refresh}.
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
   * Returns a random walk along each direction of the fit, given the least cost of one proposal.
   * Each pass ends with a {@code refresh} of the transported nodes, if there are any. Where the
   * Student-t proposals fail, the transport may be poor, and a walk that never changed the
   * standardised residuals would keep covering the same region.
   */
  public Move<ChainState> walk(String rule, double leastCost, @Nullable Move<ChainState> refresh) {
    int size = subspace.dimensions();
    Move<double[]> walk = new DirectionWalk<>(ellipsoid, size, rule + ": directions");
    walk.tallies().forEach(Tally::pool);
    return new Within(this, walk, refresh, size * leastCost);
  }

  /** Records the state after a step of warm-up, with its log density. */
  public void observe(ChainState chain, double logDensity) {
    double[] coordinates = subspace.coordinates(chain);
    double[] point = Arrays.copyOf(coordinates, coordinates.length + 1);
    point[coordinates.length] = logDensity;
    history.add(point);
  }

  /** Refits at the end of a window of warm-up. */
  @Override
  public void retune(boolean last) {
    if (!idle) {
      learn();
    }
    history.retune(last);
  }

  boolean isIdle() {
    return idle;
  }

  /** Computes the fit, if that was postponed until a move needed it. */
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
   * Discards the early points, up to the first whose log density is near the recent mean, because a
   * chain may take a long time to leave a minor mode. The log density is the last element of each
   * point, and is omitted from the result.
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

  @Override
  public void exchange(Archive archive) {
    idle = archive.exchange(idle);
    history.exchange(archive);
    unskewed.exchange(archive);
    ellipsoid.exchange(archive);
  }
}
