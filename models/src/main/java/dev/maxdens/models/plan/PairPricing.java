package dev.maxdens.models.plan;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.PairTerm;
import dev.maxdens.models.moves.PairConditional;
import dev.maxdens.models.moves.SimplexConditional;
import dev.maxdens.models.state.ChainState;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What a move of two components of a simplex costs, beside a move of the whole. */
final class PairPricing {
  /** What a pair move costs besides the terms that it evaluates. */
  private static final double OVERHEAD = 4;

  /** Above this share of the whole, following the pairs gains nothing. */
  private static final double NO_GAIN = 0.95;

  /** All the terms that read the simplex or a component of it, in order. */
  final int[] readers;

  private final int node;
  private final int[] pairTerms;
  private final double share;

  PairPricing(ChainState example, int node, int size) {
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

  /** Returns the simplex as a target, with a shortcut for pair moves if one would gain anything. */
  SimplexConditional conditional() {
    return share < NO_GAIN
        ? new PairConditional(node, pairTerms, share)
        : new SimplexConditional(node);
  }
}
