package dev.maxdens.models.families;

import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Require;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** How many of some rising cut points lie below a logistic draw around a location. */
public final class OrderedLogistic implements CountWithTails {
  private final double location;
  private final double[] cuts;

  /** Checks and copies the cut points. */
  public OrderedLogistic(double location, double[] cuts) {
    this.location = Require.finite("an ordered logistic's location", location);
    this.cuts = cuts.clone();
    for (int k = 0; k < cuts.length; k++) {
      Require.within(
          "a cut point, as they must rise,",
          cuts[k],
          k == 0 ? -Double.MAX_VALUE : cuts[k - 1],
          Double.MAX_VALUE);
    }
  }

  /** The difference of two logistic functions is a product, which does not cancel. */
  @Override
  public double logMass(int k) {
    if (k < 0 || k > cuts.length) {
      return Double.NEGATIVE_INFINITY;
    }
    return logCdf(k)
        + logSurvival(k - 1)
        + (k == 0 || k == cuts.length ? 0 : Logs.complement(cuts[k - 1] - cuts[k]));
  }

  @Override
  public double logTail(int k, boolean lower) {
    double logit = k < cuts.length ? cuts[k] - location : Double.POSITIVE_INFINITY;
    return -Logs.sum(0, lower ? -logit : logit);
  }

  @Override
  public Integer sample(UniformRandomProvider random) {
    double latent = new Symmetric(Symmetric.Shape.LOGISTIC, location, 1).sample(random);
    return (int) Arrays.stream(cuts).filter(cut -> cut < latent).count();
  }

  @Override
  public int upper() {
    return cuts.length;
  }

  @Override
  public String toString() {
    return "the ordered categories 0 to " + upper();
  }
}
