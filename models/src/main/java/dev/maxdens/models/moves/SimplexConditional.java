package dev.maxdens.models.moves;

import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.state.Trace;

/** A simplex of a model, given the rest. */
public class SimplexConditional extends Conditional<Simplex> {
  final int node;

  public SimplexConditional(int node) {
    this.node = node;
  }

  @Override
  final double change(Trace trace, Simplex candidate) {
    trace.set(node, new Parts(candidate));
    return trace.changeOfValues(node);
  }

  /** Returns the log density to count from. */
  double startingLevel(Trace trace) {
    return 0;
  }

  final Position<Simplex> enter(Position<Trace> model) {
    return enter(
        model, ((Parts) model.state().state(node)).simplex(), startingLevel(model.state()));
  }
}
