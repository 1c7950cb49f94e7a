package dev.maxdens.core.support;

import dev.maxdens.core.Draws;
import dev.maxdens.core.StoppingRule;

/** A stopping rule that can use the threads of a run, which are idle while it decides. Not API. */
public interface ParallelRule extends StoppingRule {
  /** Returns {@link #shortfall(Draws)}, which must not depend on the {@code workers}. */
  double shortfall(Draws draws, Workers workers);

  @Override
  default double shortfall(Draws draws) {
    return shortfall(draws, Workers.of(1));
  }
}
