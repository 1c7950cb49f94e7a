package dev.maxdens.proposals.priors;

import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import java.util.OptionalDouble;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Finds the κ at which a signature's draws have a given mean cosine error from the signature
 * itself. The paper's κ is a Taylor form of the error from the Dirichlet's mean, which is smaller.
 */
public final class Calibration {
  /** Enough to measure a mean error to about 1%, even for the spikiest signatures. */
  public static final int DRAWS = 6000;

  private static final int ROUGH_DRAWS = 300;
  private static final int HALVINGS = 7;

  private Calibration() {}

  /** Returns nothing if no κ gives that error. */
  public static OptionalDouble kappa(
      Signature signature, double error, UniformRandomProvider random) {
    double largest = 0.999 * Math.min(1, (signature.support().length - 1) / 2.0);
    if (largest == 0 || realised(signature, largest, ROUGH_DRAWS, random) < 0.8 * error) {
      return OptionalDouble.empty();
    }
    // Bisect in log κ on rough estimates, and then step from precise ones by the local slope.
    double low = error / 1000;
    double high = Math.min(largest, 4 * error);
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = Math.sqrt(low * high);
      if (realised(signature, middle, ROUGH_DRAWS, random) < error) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double slope =
        Math.log(
                realised(signature, high, 4 * ROUGH_DRAWS, random)
                    / realised(signature, high / 2, 4 * ROUGH_DRAWS, random))
            / Math.log(2);
    double kappa = Math.sqrt(low * high);
    for (int step = 0; step < 10; step++) {
      double ratio = error / realised(signature, kappa, DRAWS, random);
      kappa = Math.min(largest, kappa * Math.pow(ratio, 1 / Math.max(slope, 0.2)));
      if (Math.abs(ratio - 1) < 0.04) {
        return OptionalDouble.of(kappa);
      }
    }
    return OptionalDouble.empty();
  }

  private static double realised(
      Signature signature, double kappa, int draws, UniformRandomProvider random) {
    return signature.meanCosineError(
        signature.dirichlet(Method.MAX_DENSITY, Scale.cosineError(kappa)), draws, random);
  }
}
