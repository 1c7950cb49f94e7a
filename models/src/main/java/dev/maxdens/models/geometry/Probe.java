package dev.maxdens.models.geometry;

import dev.maxdens.models.families.Resolution;
import dev.maxdens.models.graph.Evaluator;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.graph.Reads;
import dev.maxdens.models.state.ChainState;

/**
 * Evaluates a model's terms at states of its own, away from any chain and with no cache. Such a
 * state may be one that an earlier term rules out, so a term that fails is just NaN.
 */
final class Probe {
  final Layout layout;
  final Object[] states;

  /** The power of the likelihood. */
  double power = 1;

  /** The cost of all evaluations so far; see {@link Layout#cost}. */
  double work;

  private final Reader reader;

  Probe(Layout layout) {
    this.layout = layout;
    states = new Object[layout.size()];
    reader = new Evaluator(layout.declared, states, new Reads(layout)).values;
  }

  /** Takes over the states of {@code chain}. */
  void follow(ChainState chain) {
    System.arraycopy(chain.states, 0, states, 0, states.length);
    power = chain.power();
    claim();
  }

  /** Readies it for the calling thread. */
  void claim() {
    reader.reads.claim();
  }

  double evaluate(int term) {
    work += layout.costs[term];
    try {
      if (term >= states.length) {
        double value = layout.others[term - states.length].logDensity(reader);
        return term < layout.firstLikelihood ? value : power * value;
      } else if (layout.nodes[term] instanceof Node.Drawn node) {
        return reader.logDensity(
            layout.domains[term], Resolution.of(node.prior(reader)), states[term]);
      }
      return layout.domains[term].logJacobian(states[term]);
    } catch (RuntimeException e) {
      return Double.NaN;
    }
  }
}
