package dev.maxdens.models.moves;

import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.state.ChainState;

/** The conditional distribution of one simplex of a model, given all the other parameters. */
public class SimplexConditional extends Conditional<Simplex> {
  final int node;

  public SimplexConditional(int node) {
    this.node = node;
  }

  @Override
  final double change(ChainState chain, Simplex candidate) {
    chain.set(node, new Parts(candidate));
    return chain.changeOfValues(node);
  }

  /** Returns the log density to assign to the current state, to which later changes are added. */
  double startingLevel(ChainState chain) {
    return 0;
  }

  final Position<Simplex> enter(Position<ChainState> model) {
    return enter(
        model, ((Parts) model.state().state(node)).simplex(), startingLevel(model.state()));
  }
}
