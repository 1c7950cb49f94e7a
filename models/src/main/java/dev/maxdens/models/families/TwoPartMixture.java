package dev.maxdens.models.families;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.Probability;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Require;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A {@link DiscreteMixture} of two, given the logs of their weights. One is made for each
 * observation of a zero-inflated model. It holds no list and no function, so the JIT need not
 * allocate it.
 */
public record TwoPartMixture(double logFirst, double logSecond, Discrete first, Discrete second)
    implements UnboundedCount {
  private static final Discrete ZERO = Multinomial.all(0);

  /** Takes the weight of the first. */
  public static TwoPartMixture of(Probability weight, Discrete first, Discrete second) {
    return new TwoPartMixture(weight.log(), weight.logComplement(), first, second);
  }

  /** Returns 0 with the chance {@code zero}, and else a draw of {@code counts}. */
  public static TwoPartMixture zeroInflated(Probability zero, Discrete counts) {
    return of(zero, ZERO, counts);
  }

  /** As the other {@code zeroInflated}, for a chance that may be 0 or 1. */
  public static TwoPartMixture zeroInflated(double zero, Discrete counts) {
    Require.within("a probability", zero, 0, 1);
    return new TwoPartMixture(Math.log(zero), Logs.log1p(-zero), ZERO, counts);
  }

  private DiscreteMixture general() {
    return new DiscreteMixture(
        new Categorical(2, k -> k == 0 ? logFirst : logSecond), List.of(first, second));
  }

  @Override
  public double logMass(int count) {
    return Logs.sum(logFirst + first.logMass(count), logSecond + second.logMass(count));
  }

  @Override
  public double sampleAnySize(UniformRandomProvider random) {
    return general().sampleAnySize(random);
  }

  @Override
  public double logCdf(int count) {
    return general().logCdf(count);
  }

  @Override
  public double logSurvival(int count) {
    return general().logSurvival(count);
  }

  @Override
  public int lower() {
    return Math.min(first.lower(), second.lower());
  }

  @Override
  public int upper() {
    return Math.max(first.upper(), second.upper());
  }
}
