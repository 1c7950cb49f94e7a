package dev.maxdens.proposals;

import dev.maxdens.core.Proposal;
import dev.maxdens.core.ProposalFactory;
import org.jspecify.annotations.Nullable;

/** A proposal factory with the name that reports and checkpoints know it by. */
record NamedFactory<S>(String name, ProposalFactory<S> factory) implements ProposalFactory<S> {
  @Override
  public @Nullable Proposal<S> at(S state) {
    return factory.at(state);
  }

  @Override
  public String toString() {
    return name;
  }
}
