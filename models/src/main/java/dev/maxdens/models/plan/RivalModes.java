package dev.maxdens.models.plan;

import dev.maxdens.core.Probability;
import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Real;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The modes that a chain's {@link Initialisation} found and could not rule out. Most are the
 * chain's own mode found again, and are forgotten as soon as the chain has come near them. Any that
 * it never comes near is reported, as R-hat cannot see a mode that no chain is in.
 */
final class RivalModes implements Adaptation {
  /** In fewer steps, a chain has not yet shown how far it ranges. */
  private static final int LEAST_STEPS = 200;

  /** A mode, and the log density and log likelihood of a draw that would outclass it. */
  @SuppressWarnings("ArrayRecordComponent") // Rivals are never compared.
  private record Rival(double[] point, double logDensity, double logLikelihood) {}

  private final Layout layout;

  /** The continuous scalars. A point has the unconstrained value of each. */
  private final int[] nodes;

  private final List<Rival> rivals = new ArrayList<>();
  private double[] least = {};
  private double[] most = {};
  private int steps;

  RivalModes(Layout layout) {
    this.layout = layout;
    nodes =
        IntStream.range(0, layout.size()).filter(n -> layout.domain(n) instanceof Line).toArray();
  }

  /**
   * Adds a mode. Warm-up may find something far better than the optimiser did, so the mode is also
   * forgotten if a draw exceeds both this log density and this log likelihood.
   */
  void add(ChainState mode, double logDensity, double logLikelihood) {
    rivals.add(new Rival(point(mode), logDensity, logLikelihood));
  }

  private double[] point(ChainState state) {
    double[] point = new double[nodes.length];
    Arrays.setAll(point, k -> ((Line) layout.domain(nodes[k])).coordinate(state.state(nodes[k])));
    return point;
  }

  /** Takes the chain's state after a step that follows warm-up. */
  void observe(ChainState chain) {
    if (rivals.isEmpty()) {
      return;
    }
    double[] point = point(chain);
    if (steps == 0) {
      least = point.clone();
      most = point.clone();
    }
    steps = Math.min(steps + 1, LEAST_STEPS);
    for (int k = 0; k < point.length; k++) {
      least[k] = Math.min(least[k], point[k]);
      most[k] = Math.max(most[k], point[k]);
    }
    rivals.removeIf(
        rival ->
            farScalar(rival.point) < 0
                || (chain.logTempered() > rival.logDensity
                    && chain.logLikelihood() > rival.logLikelihood));
  }

  /** Returns a scalar that is further from the chain's range than that is wide; −1 if none is. */
  private int farScalar(double[] rival) {
    for (int k = 0; k < rival.length; k++) {
      double width = most[k] - least[k];
      if (rival[k] < least[k] - width || rival[k] > most[k] + width) {
        return k;
      }
    }
    return -1;
  }

  List<Incident> incidents() {
    if (rivals.isEmpty() || steps < LEAST_STEPS) {
      return List.of();
    }
    int k = farScalar(rivals.get(0).point);
    Object state = ((Line) layout.domain(nodes[k])).at(rivals.get(0).point[k]);
    String warning =
        "The posterior seems to have another mode, where "
            + layout.declared().name(nodes[k])
            + " is about "
            + (state instanceof Real x
                ? Text.number(x.value(), 3)
                : Text.number(((Probability) Objects.requireNonNull(state)).value(), 3))
            + ". Initialisation found it, and could not show that its mass is negligible, but a chain never came near it. Unless the modes differ only in their labels, do not trust the estimates. Use Sampler.tempered(), or rule one out by the priors.";
    return List.of(new Incident("Chains that never came near a rival mode", 1, warning));
  }

  @Override
  public void exchange(Archive archive) {
    int count = archive.exchange(rivals.size());
    for (int r = 0; r < count; r++) {
      if (r == rivals.size()) {
        rivals.add(new Rival(new double[nodes.length], 0, 0));
      }
      Rival own = rivals.get(r);
      rivals.set(
          r,
          new Rival(
              archive.exchange(own.point),
              archive.exchange(own.logDensity),
              archive.exchange(own.logLikelihood)));
    }
    steps = archive.exchange(steps);
    least = archive.exchange(Arrays.copyOf(least, count == 0 ? 0 : nodes.length));
    most = archive.exchange(Arrays.copyOf(most, least.length));
  }
}
