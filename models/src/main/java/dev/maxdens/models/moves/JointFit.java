package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.tuning.History;
import dev.maxdens.proposals.vector.Ellipsoid;
import dev.maxdens.proposals.vector.QuantileChart;
import dev.maxdens.proposals.vector.StudentJump;
import dev.maxdens.proposals.vector.UnskewedChart;
import java.util.Arrays;
import java.util.List;

/**
 * Estimates the location and shape of the posterior in a {@link Subspace} from the draws of
 * warm-up, for moves that update all its blocks jointly.
 */
public final class JointFit implements Adaptation {
  private final Subspace subspace;
  private final History history;
  private final UnskewedChart unskewed;
  private final QuantileChart quantiles;
  private final Ellipsoid<double[]> ellipsoid;

  /** Starts with no fit. */
  public JointFit(Subspace subspace) {
    this.subspace = subspace;
    history = new History(subspace.dimensions());
    unskewed = new UnskewedChart(subspace.dimensions());
    quantiles = new QuantileChart(subspace.dimensions());
    ellipsoid =
        new Ellipsoid<>(List.of(new UnskewedChart(subspace.dimensions()), unskewed, quantiles));
  }

  /** Returns the Student-t proposal from the fit. */
  public Move<double[]> jump(String name) {
    return StudentJump.withFallbacks(ellipsoid, subspace.dimensions(), name);
  }

  /** Returns a random walk along each direction of the fit. */
  public Move<double[]> walk(String name) {
    return ellipsoid.walk(subspace.dimensions(), name + ": directions");
  }

  /** Records the state after a step of warm-up. */
  public void observe(ChainState chain) {
    history.add(subspace.current(chain));
  }

  @Override
  public void retune(boolean last) {
    double[][] points = history.recent();
    if (!last && points.length > 0) {
      unskewed.learn(points);
      quantiles.learn(points);
      ellipsoid.learn(Arrays.asList(points));
    }
    history.retune(last);
  }

  @Override
  public void exchange(Archive archive) {
    history.exchange(archive);
    unskewed.exchange(archive);
    quantiles.exchange(archive);
    ellipsoid.exchange(archive);
  }
}
