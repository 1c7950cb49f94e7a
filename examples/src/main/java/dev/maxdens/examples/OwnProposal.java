package dev.maxdens.examples;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Sampler;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.Scale;
import dev.maxdens.targets.BetaMixture;
import java.util.List;

/** A proposal factory of one's own, mixed with one of the library's. */
public final class OwnProposal {
  private OwnProposal() {}

  static Kernel<Probability> kernel() {
    // A Beta whose mode is the current state.
    ProposalFactory<Probability> atMode =
        p -> Beta.of(1 + 10 * p.value(), 1 + 10 * p.complement().value());
    return Kernel.mix(List.of(atMode, Proposals.maxDensity(Scale.variance(0.1))), 3, 1);
  }

  /** Prints how often each was accepted. */
  public static void main(String[] arguments) {
    System.out.println(Sampler.of(BetaMixture.C, kernel(), Probability.of(0.25)).run());
  }
}
