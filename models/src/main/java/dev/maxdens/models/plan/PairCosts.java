package dev.maxdens.models.plan;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.PairTerm;
import dev.maxdens.models.moves.PairConditional;
import dev.maxdens.models.moves.SimplexConditional;
import dev.maxdens.models.state.ChainState;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Estimates the cost of updating two components of a simplex, relative to that of updating the
 * whole simplex.
 */
final class PairCosts {
  /** The cost of updating a pair, apart from the terms that are evaluated. */
  private static final double OVERHEAD = 4;

  /**
   * If updating a pair costs more than this fraction of a full evaluation, incremental evaluation
   * gains nothing.
   */
  private static final double NO_GAIN = 0.95;

  /** All the terms that read the simplex or a component of it, in order. */
  final int[] readers;

  private final int node;
  private final int[] pairTerms;
  private final double share;

  PairCosts(ChainState example, int node, int size) {
    this.node = node;
    Layout layout = example.layout();
    int[] whole = example.readers(node);
    pairTerms =
        Arrays.stream(whole)
            .filter(t -> layout.term(t) instanceof PairTerm term && term.site().first() == node)
            .toArray();
    int[] ofParts =
        IntStream.range(0, size).flatMap(i -> Arrays.stream(example.readers(node, i))).toArray();
    readers =
        IntStream.concat(Arrays.stream(whole), Arrays.stream(ofParts))
            .sorted()
            .distinct()
            .toArray();
    double shortcuts =
        layout.cost(pairTerms) + (example.prior(node) instanceof Dirichlet ? layout.cost(node) : 0);
    double full = layout.cost(readers) + layout.cost(node);
    double traced =
        layout.cost(whole) + layout.cost(node) - shortcuts + 2 * layout.cost(ofParts) / size;
    boolean onlyShortcuts = full > 0 && traced < 1e-9;
    share =
        onlyShortcuts
            ? 1.0 / size
            : Math.min(1, (traced + shortcuts / size + OVERHEAD) / (full + OVERHEAD));
  }

  /**
   * Returns the conditional of the simplex, with incremental evaluation of pair updates if that is
   * cheaper.
   */
  SimplexConditional conditional() {
    return share < NO_GAIN
        ? new PairConditional(node, pairTerms, share)
        : new SimplexConditional(node);
  }
}
