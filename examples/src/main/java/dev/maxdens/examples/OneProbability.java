package dev.maxdens.examples;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Target;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.Scale;

/** The posterior of one probability, as a bare target. */
public final class OneProbability {
  private OneProbability() {}

  /** Prints the posterior. */
  public static void main(String[] arguments) {
    // 2 events in 1,000 trials, under a Beta prior placed at 0.001.
    Beta prior = Method.MAX_DENSITY.beta(Probability.of(0.001), Scale.concentration(10));
    Target<Probability> posterior =
        p -> prior.logDensity(p) + 2 * p.log() + 998 * p.logComplement();
    Run run =
        Sampler.of(posterior, Proposals.auto(), Probability.of(0.25))
            .chains(4)
            .draws(10_000)
            .seed(1)
            .run();
    System.out.println(Summary.of(run.draws()));
  }
}
