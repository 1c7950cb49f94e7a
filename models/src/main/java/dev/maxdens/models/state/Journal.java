package dev.maxdens.models.state;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An undo log for a {@link ChainState}: it records the earlier values of all nodes and terms that
 * change after its creation, so that the changes can be reverted.
 */
public final class Journal {
  private final ChainState chain;
  private final Map<Integer, Object> states = new LinkedHashMap<>();
  private final Map<Integer, Double> terms = new LinkedHashMap<>();

  /** Starts recording the changes to {@code chain}, replacing any other journal. */
  public Journal(ChainState chain) {
    this.chain = chain;
    chain.journal = this;
  }

  /** Must be called before each change to node n. */
  void noteNode(int n) {
    states.computeIfAbsent(n, chain::copyOf);
  }

  /** Must be called before each change to a term. */
  void noteTerm(int term) {
    terms.putIfAbsent(term, chain.term(term));
  }

  /**
   * Returns the increase in the log density of the unconstrained parameters since recording began.
   */
  public double gain() {
    return gainFrom(0);
  }

  /** Returns the increase in the log likelihood since recording began. */
  public double gainOfLikelihood() {
    return gainFrom(chain.layout().firstLikelihood);
  }

  private double gainFrom(int first) {
    return terms.entrySet().stream()
        .filter(term -> term.getKey() >= first)
        .mapToDouble(term -> chain.term(term.getKey()) - term.getValue())
        .sum();
  }

  /**
   * Stops recording, and restores the nodes' earlier states as a pending change, which the caller
   * must still evaluate and accept.
   */
  public void rewind() {
    chain.journal = null;
    chain.reject();
    states.forEach(chain::set);
  }
}
