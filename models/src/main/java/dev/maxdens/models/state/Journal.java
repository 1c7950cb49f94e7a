package dev.maxdens.models.state;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a {@link ChainState} held before the changes since some moment, so that they can be taken
 * back.
 */
public final class Journal {
  private final ChainState chain;
  private final Map<Integer, Object> states = new LinkedHashMap<>();
  private final Map<Integer, Double> terms = new LinkedHashMap<>();

  /** Follows {@code chain} from now on, in place of any other journal. */
  public Journal(ChainState chain) {
    this.chain = chain;
    chain.journal = this;
  }

  /** Comes before each change of node n. */
  void noteNode(int n) {
    states.computeIfAbsent(n, chain::copyOf);
  }

  /** Comes before each change of a term. */
  void noteTerm(int term) {
    terms.putIfAbsent(term, chain.term(term));
  }

  /** Returns by how much the log density of the coordinates has risen. */
  public double gain() {
    return gainFrom(0);
  }

  /** Returns by how much the log likelihood has risen. */
  public double gainOfLikelihood() {
    return gainFrom(chain.layout().firstLikelihood);
  }

  private double gainFrom(int first) {
    return terms.entrySet().stream()
        .filter(term -> term.getKey() >= first)
        .mapToDouble(term -> chain.term(term.getKey()) - term.getValue())
        .sum();
  }

  /** Ends the journal, and sets the nodes to what they were, as a change in progress. */
  public void rewind() {
    chain.journal = null;
    chain.reject();
    states.forEach(chain::set);
  }
}
