package dev.maxdens.examples;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Stepper;
import dev.maxdens.core.Target;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.proposals.Proposals;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * A step inside a hand-written Gibbs sampler: the prevalence of a disease, from a test that finds
 * every case but is falsely positive for 1% of the healthy.
 */
public final class GibbsLoop {
  static final int TESTED = 1000;
  static final int POSITIVE = 14;

  private GibbsLoop() {}

  /** The logit of the prevalence is normal, with mean −5 and standard deviation 2. */
  static double logPrior(Probability p) {
    return -Math.pow((p.logit() + 5) / 2, 2) / 2 - p.log() - p.logComplement();
  }

  static Draws sample(int count) {
    RandomGenerator random = new SplittableRandom(1);
    int warmUp = 1000;
    Stepper<Probability> stepper = Proposals.auto().stepper(warmUp);
    Probability prevalence = Probability.of(0.01);
    double[] logits = new double[count];
    for (int i = -warmUp; i < count; i++) {
      // Your own update: how many of the positives are ill?
      double chance = prevalence.value() / (0.01 + 0.99 * prevalence.value());
      long ill = random.doubles(POSITIVE).filter(u -> u < chance).count();

      // Ours, on the conditional as it now stands.
      Target<Probability> conditional =
          p -> logPrior(p) + ill * p.log() + (TESTED - ill) * p.logComplement();
      prevalence = stepper.step(conditional, prevalence, random);
      if (i >= 0) {
        logits[i] = prevalence.logit();
      }
    }
    return Draws.of(
        List.of(new Variable("prevalence", Transform.LOGIT)), new double[][][] {{logits}});
  }

  /** Prints the posterior. */
  public static void main(String[] arguments) {
    System.out.println(Summary.of(sample(50_000)));
  }
}
