package dev.maxdens.models.graph;

import dev.maxdens.core.Distribution;
import java.util.function.Function;

/** One number, probability or simplex of a model. */
public sealed interface Node {
  /** Returns the block that it is part of. */
  Site site();

  /** A node that has a prior, and takes its domain and its start from that. */
  record Drawn(Site site, Function<Reader, ? extends Distribution<?>> prior) implements Node {}

  /** A node that has an initial value, and leaves its prior to the free-form terms. */
  record Given(Site site, Domain domain, Object initial) implements Node {}
}
