package dev.maxdens.models.plan;

import dev.maxdens.core.Probability;
import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.StateFailure;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Real;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The modes that a chain's {@link Initialisation} found and could not rule out. Most are the
 * chain's own mode found again, and are forgotten as soon as the chain has come near them. Any
 * other is tested by a short run from it, because an optimiser may also come to rest on a slope or
 * a ridge. If that run stays away too, the mode is reported, as R-hat cannot see a mode that no
 * chain is in.
 */
final class RivalModes implements Adaptation {
  /** In fewer steps, a chain has not yet shown how far it ranges. */
  private static final int LEAST_STEPS = 200;

  /** A run that starts from a rival mode has this many steps in which to come near the chain. */
  private static final int STEPS_TO_RETURN = 200;

  /** A mode, and the log density and log likelihood of a draw that would outclass it. */
  @SuppressWarnings("ArrayRecordComponent") // Rivals are never compared.
  private record Rival(Object[] states, double logDensity, double logLikelihood) {}

  private final Plan plan;
  private final Supplier<Move<ChainState>> untuned;
  private final Layout layout;

  /** The continuous scalars and, below, the range of the unconstrained value of each. */
  private final int[] nodes;

  private final List<Rival> rivals = new ArrayList<>();
  private final double[] least;
  private final double[] most;
  private int steps;

  /** Tests a rival by a run of a move from {@code untuned}. */
  RivalModes(Plan plan, Supplier<Move<ChainState>> untuned) {
    this.untuned = untuned;
    this.plan = plan;
    layout = plan.structure.layout;
    nodes = layout.nodesIn(Line.class);
    least = new double[nodes.length];
    most = new double[nodes.length];
  }

  /**
   * Adds a mode. Warm-up may find something far better than the optimiser did, so the mode is also
   * forgotten if a draw exceeds both this log density and this log likelihood.
   */
  void add(ChainState mode, double logDensity, double logLikelihood) {
    rivals.add(new Rival(mode.copy().states, logDensity, logLikelihood));
  }

  private double coordinate(Object[] states, int k) {
    return ((Line) layout.domain(nodes[k])).coordinate(states[nodes[k]]);
  }

  /** Takes the chain's state after a step that follows warm-up. */
  void observe(ChainState chain) {
    if (rivals.isEmpty()) {
      return;
    }
    for (int k = 0; k < nodes.length; k++) {
      double u = coordinate(chain.states, k);
      least[k] = steps == 0 ? u : Math.min(least[k], u);
      most[k] = steps == 0 ? u : Math.max(most[k], u);
    }
    rivals.removeIf(
        rival ->
            farScalar(rival.states) < 0
                || (chain.logTempered() > rival.logDensity
                    && chain.logLikelihood() > rival.logLikelihood));
    if (steps < LEAST_STEPS && ++steps == LEAST_STEPS) {
      rivals.removeIf(this::returnsFrom);
    }
  }

  /** Whether a separate chain comes near this one, if it starts from {@code rival}. */
  private boolean returnsFrom(Rival rival) {
    ChainState state = new ChainState(layout, rival.states).copy();
    Position<ChainState> position =
        new Position<>(ChainState::refresh, state, new Ledger(), String::valueOf);
    Move<ChainState> move = untuned.get();
    UniformRandomProvider random = Seeds.generator(0, "rival", 0);
    try {
      for (int made = 0; made < STEPS_TO_RETURN && farScalar(state.states) >= 0; made++) {
        move.advance(position, random, made, STEPS_TO_RETURN);
      }
    } catch (StateFailure e) {
      return false; // The model fails where the chain itself never went.
    }
    return farScalar(state.states) < 0;
  }

  /** Returns a scalar that is further from the chain's range than that is wide; −1 if none is. */
  private int farScalar(Object[] states) {
    for (int k = 0; k < nodes.length; k++) {
      double width = most[k] - least[k];
      if (coordinate(states, k) < least[k] - width || coordinate(states, k) > most[k] + width) {
        return k;
      }
    }
    return -1;
  }

  List<Incident> incidents() {
    if (rivals.isEmpty() || steps < LEAST_STEPS) {
      return List.of();
    }
    int k = farScalar(rivals.get(0).states);
    Object state = rivals.get(0).states[nodes[k]];
    String warning =
        "The posterior seems to have another mode, where "
            + layout.declared().name(nodes[k])
            + " is about "
            + (state instanceof Real x
                ? Text.number(x.value(), 3)
                : Text.number(((Probability) state).value(), 3))
            + ". Initialisation found it, and could not show that its mass is negligible, but a chain never came near it. Unless the modes differ only in their labels, do not trust the estimates. Use Sampler.tempered(), or rule one out by the priors.";
    return List.of(new Incident("Chains that never came near a rival mode", 1, warning));
  }

  @Override
  public void exchange(Archive archive) {
    List<Rival> known = List.copyOf(rivals);
    rivals.clear();
    for (int r = 0, count = archive.exchange(known.size()); r < count; r++) {
      Rival own = r < known.size() ? known.get(r) : new Rival(plan.structure.example.states, 0, 0);
      Object[] states = new Object[layout.size()];
      Arrays.setAll(states, n -> layout.domain(n).exchange(own.states[n], archive));
      rivals.add(
          new Rival(states, archive.exchange(own.logDensity), archive.exchange(own.logLikelihood)));
    }
    steps = archive.exchange(steps);
    archive.exchange(least);
    archive.exchange(most);
  }
}
