package dev.maxdens.exposures;

import dev.maxdens.core.Proposal;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Target;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Proposes another set of signatures to be present. Under a sparse prior the posterior has a mode
 * for each set that fits, and no pair move leads from one to the next: when a signature comes or
 * goes, all the others must adjust.
 *
 * <p>A <i>refill</i> empties one place among the signatures present, or opens a new one. It then
 * fills that with any absent signature or with none, each as likely as {@link LeastSquares} finds
 * it, and lets the others give way. A proposal is a run of refills, each accepted or not under a
 * stand-in for the target. That run is reversible under the stand-in, whose density therefore takes
 * the place of the proposal's own in the Hastings ratio.
 */
final class Regrouping implements ProposalFactory<Simplex> {
  private static final int REFILLS = 24;
  private static final int MOST_PRESENT = 20;

  /** The logs of the exposures above which a refill may take a signature as present. */
  private static final double[] LOG_THRESHOLDS = {
    Math.log(0.002), Math.log(0.006), Math.log(0.018)
  };

  private static final int REMEMBERED_NUMBERS = 1 << 18;

  private final Target<Simplex> standIn;
  private final double[][] products;
  private final WeightPrior prior;

  /** Chains come back to the same few. They may race for a slot, as a vacancy never changes. */
  private final @Nullable Vacancy[] remembered;

  /** Takes the stand-in, each signature's residuals in standard deviations, and the prior. */
  Regrouping(Target<Simplex> standIn, double[][] residuals, WeightPrior prior) {
    this.standIn = standIn;
    this.prior = prior;
    remembered = new Vacancy[REMEMBERED_NUMBERS / residuals.length | 1];
    products = new double[residuals.length][residuals.length];
    for (int k = 0; k < products.length; k++) {
      for (int other = 0; other < products.length; other++) {
        // The 1 adds a constant to the misfit, and keeps a perfect fit from being singular.
        products[k][other] = Vectors.dot(residuals[k], residuals[other]) + 1;
      }
    }
  }

  @Override
  public Proposal<Simplex> at(Simplex state) {
    return new Proposal<>() {
      @Override
      public Simplex sample(UniformRandomProvider random) {
        Simplex current = state;
        double logDensity = Double.NaN;
        for (int turn = 0; turn < REFILLS; turn++) {
          Refill refill = refill(current, random);
          if (refill != null) {
            logDensity = Double.isNaN(logDensity) ? standIn.logDensity(current) : logDensity;
            double next = standIn.logDensity(refill.to);
            if (Math.log(random.nextDouble()) < next - logDensity + refill.logHastings) {
              current = refill.to;
              logDensity = next;
            }
          }
        }
        return current;
      }

      @Override
      public double logDensity(Simplex next) {
        return next.equals(state) ? 0 : standIn.logDensity(next);
      }
    };
  }

  private record Refill(Simplex to, double logHastings) {}

  /** Returns null if it would change nothing, or cannot be made. */
  private @Nullable Refill refill(Simplex from, UniformRandomProvider random) {
    double logThreshold = LOG_THRESHOLDS[random.nextInt(LOG_THRESHOLDS.length)];
    int[] present = new int[from.size()];
    int count = 0;
    for (int k = 0; k < present.length; k++) {
      present[count] = k;
      count += from.log(k) > logThreshold ? 1 : 0;
    }
    int place = random.nextInt(count + 1);
    int out = place < count ? present[place] : Vacancy.NONE;
    int[] staying = new int[place < count ? count - 1 : count];
    for (int b = 0; b < staying.length; b++) {
      staying[b] = present[b < place ? b : b + 1];
    }
    if (staying.length == 0 || staying.length > MOST_PRESENT) {
      return null;
    }
    Vacancy vacancy = vacancy(staying, logThreshold);
    int in = vacancy.choose(random);
    if (in == out || !vacancy.isCandidate(in) || !vacancy.isCandidate(out)) {
      return null;
    }
    double[] logs = from.logs();
    if (!vacancy.refill(logs, out, in, random)) {
      return null;
    }
    Simplex to = Simplex.ofLogs(logs);
    return new Refill(to, vacancy.logChance(from, out, in) - vacancy.logChance(to, in, out));
  }

  private Vacancy vacancy(int[] staying, double logThreshold) {
    int slot =
        Math.floorMod(Arrays.hashCode(staying) + Double.hashCode(logThreshold), remembered.length);
    Vacancy vacancy = remembered[slot];
    if (vacancy == null || !vacancy.isBeside(staying, logThreshold)) {
      vacancy = new Vacancy(new LeastSquares(products, staying), staying, logThreshold, prior);
      remembered[slot] = vacancy;
    }
    return vacancy;
  }

  @Override
  public String toString() {
    return "regrouping";
  }
}
