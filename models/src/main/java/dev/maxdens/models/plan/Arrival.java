package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.StateFailure;
import dev.maxdens.models.moves.GibbsMove;
import dev.maxdens.models.starts.Climb;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The start of a chain's warm-up: it climbs from several starts of its own, and stays with the
 * first whose mode has any weight. So between modes of like weight the chains stay dispersed, and
 * R-hat can tell. A start that fails is passed over.
 */
final class Arrival {
  /**
   * Modes whose log weights are this close count as alike. Laplace's method is good to a few units.
   */
  private static final double ALIKE = 12;

  /** A trap that catches half of all starts then holds one chain in 256. */
  private static final int LEAST_STARTS = 8;

  /** After those, the search ends when so many have found the best mode, or one like it. */
  private static final int AGREEING = 3;

  private static final int MOST_STARTS = 12;

  /** The sweeps of the blocks without coordinates, between two rounds of a climb. */
  private static final int SWEEPS = 3;

  private final ModelSpace space;
  private final Assembly assembly;
  private final Structure structure;

  Arrival(ModelSpace space, Assembly assembly) {
    this.space = space;
    this.assembly = assembly;
    structure = assembly.structure;
  }

  void arrive(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    Climb climb =
        new Climb(structure.sparsity(), structure::isParent, structure::childrenElsewhere);
    List<ChainState> ends = new ArrayList<>(List.of(chain));
    List<Double> weights = new ArrayList<>(List.of(climb(climb, position, random)));
    // A hotter rung of a ladder is handed its modes by swaps.
    boolean searches =
        structure.startsFromPriors() && !structure.hasUsersUpdates() && chain.power() == 1;
    for (int tried = 1;
        searches && tried < MOST_STARTS && isInDoubt(weights) && climb.hasBudget();
        tried++) {
      try {
        ChainState start = space.anotherStart(random);
        if (start != null) {
          weights.add(
              climb(
                  climb,
                  new Position<>(ChainState::refresh, start, position.ledger(), String::valueOf),
                  random));
          ends.add(start);
        }
      } catch (StateFailure ignored) {
        // It went where the model fails, and where the chain itself may never go.
      }
    }
    position.ledger().countEvaluations(climb.evaluations());
    ChainState chosen = ends.get(alike(weights).get(0));
    if (chosen != chain) {
      for (int n = 0; n < chain.layout().size(); n++) {
        chain.set(n, chosen.state(n));
      }
      GibbsMove.settle(position);
    }
  }

  private static boolean isInDoubt(List<Double> weights) {
    return weights.size() < LEAST_STARTS || alike(weights).size() < AGREEING;
  }

  /** Returns the climbs that did about as well as the best. */
  private static List<Integer> alike(List<Double> weights) {
    double best = Collections.max(weights);
    List<Integer> alike = new ArrayList<>();
    for (int k = 0; k < weights.size(); k++) {
      if (weights.get(k) >= best - ALIKE) {
        alike.add(k);
      }
    }
    return alike;
  }

  private double climb(Climb climb, Position<ChainState> position, UniformRandomProvider random) {
    List<Integer> nodes = structure.withoutCoordinates();
    Move<ChainState> others = assembly.sweepOf(nodes);
    return climb.run(
        position.state(),
        nodes.isEmpty() ? null : () -> others.steps(SWEEPS, position, random),
        random);
  }
}
