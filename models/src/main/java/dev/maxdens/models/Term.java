package dev.maxdens.models;

import dev.maxdens.core.Target;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One term of a model's log density, with the blocks that it may read; null for all. */
record Term(Target<Values> logDensity, @Nullable Set<Block<?>> blocks) {
  boolean reads(Block<?> block) {
    return blocks == null || blocks.contains(block);
  }

  /** Stops at −∞, so that a prior can keep later terms from states that they cannot take. */
  static double sum(List<Term> terms, Model model, Object[] states) {
    double sum = 0;
    for (int t = 0; t < terms.size() && sum != Double.NEGATIVE_INFINITY; t++) {
      Term term = terms.get(t);
      sum += term.logDensity.logDensity(new Values(model, states, term.blocks));
    }
    return sum;
  }
}
