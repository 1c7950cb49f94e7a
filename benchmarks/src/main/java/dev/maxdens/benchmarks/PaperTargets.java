package dev.maxdens.benchmarks;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Sampler;
import dev.maxdens.diagnostics.Diagnostics;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.targets.BetaMixture;
import java.util.List;

/**
 * Bulk ESS per second of the self-tuning kernel on the paper's targets, with warm-up and the JIT.
 */
public final class PaperTargets {
  private PaperTargets() {}

  /** Prints the rate on the target named by the first argument, over 100 chains of 10,000 draws. */
  public static void main(String[] arguments) {
    BetaMixture target =
        List.of(BetaMixture.A, BetaMixture.B, BetaMixture.C, BetaMixture.D)
            .get("ABCD".indexOf(arguments[0]));
    long start = System.nanoTime();
    Draws draws =
        Sampler.of(target, Proposals.auto(), Probability.of(0.25))
            .chains(100)
            .draws(10_000)
            .threads(1)
            .run()
            .draws();
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.println(Math.round(Diagnostics.essBulk(draws, "theta") / seconds));
  }
}
