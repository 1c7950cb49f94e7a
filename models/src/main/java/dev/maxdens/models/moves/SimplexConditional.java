package dev.maxdens.models.moves;

import dev.maxdens.core.Simplex;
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

  @Override
  final Simplex current(ChainState chain) {
    return ((Parts) chain.state(node)).simplex();
  }
}
