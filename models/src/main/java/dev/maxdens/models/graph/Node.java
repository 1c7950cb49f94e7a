package dev.maxdens.models.graph;

import dev.maxdens.core.Distribution;
import dev.maxdens.models.families.Casts;

/** One number, probability or simplex of a model. */
public sealed interface Node {
  /** Returns the block that it is part of. */
  Site site();

  /** The priors of the elements of an array, or of one block. */
  interface Priors {
    /** Returns the distribution of element i. See {@link Casts} for why it has no type. */
    Object at(int i, Reader values);
  }

  /** A node that has a prior, and takes its domain and its start from that. */
  record Drawn(Site site, Priors priors, int index) implements Node {
    /** Returns its prior, as the user wrote it. */
    public Distribution<?> prior(Reader values) {
      return Casts.distribution(priors.at(index, values));
    }
  }

  /** A node that has an initial value, and leaves its prior to the free-form terms. */
  record Given(Site site, Domain domain, Object initial) implements Node {}
}
