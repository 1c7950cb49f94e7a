package dev.maxdens.models.families;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.math.Logs;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Exactly 0 with some chance, and otherwise a positive number. Its "density" at 0 is that chance,
 * which suits a likelihood. It cannot be a prior, as no move would ever land on 0.
 */
public record Hurdle(double logZero, double logPositive, Continuous positive)
    implements KnownTails {
  /** Checks that the second part is of positive numbers. */
  public Hurdle {
    if (positive.lower() < 0) {
      throw new BadInputException(
          "a hurdle needs a family of positive numbers, but got "
              + positive
              + "; truncate it at 0");
    }
  }

  /** Whether {@code family} is a hurdle, or a mixture that has one among its parts. */
  public static boolean isIn(Continuous family) {
    if (family instanceof ContinuousMixture mixture) {
      for (Continuous part : mixture.parts()) {
        if (isIn(part)) {
          return true;
        }
      }
    }
    return family instanceof Hurdle;
  }

  @Override
  public double logDensity(double x) {
    return x == 0 ? logZero : logPositive + positive.logDensity(x);
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    return random.nextDouble() < Math.exp(logZero) ? 0 : positive.sample(random);
  }

  @Override
  public double logCdf(double x) {
    return x < 0 ? Double.NEGATIVE_INFINITY : Logs.sum(logZero, logPositive + positive.logCdf(x));
  }

  @Override
  public double logSurvival(double x) {
    return x < 0 ? 0 : logPositive + positive.logSurvival(x);
  }

  /** Lies just below 0, because {@link Tails} takes it that there is no mass at the bound. */
  @Override
  public double lower() {
    return -Double.MIN_VALUE;
  }

  @Override
  public double upper() {
    return positive.upper();
  }

  @Override
  public String toString() {
    return "a hurdle before " + positive;
  }
}
