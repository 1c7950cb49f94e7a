package dev.maxdens.models.families;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.support.Require;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Stands in place of a prior, to say that a number is known. The model makes a constant of it when
 * it is declared. It has no density, so any other use is an error.
 */
public record Fixed(double value) implements Continuous {
  /** Checks the value. */
  public Fixed {
    Require.finite("a fixed number", value);
  }

  @Override
  public double logDensity(double x) {
    throw misuse();
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    throw misuse();
  }

  @Override
  public double cdf(double x) {
    throw misuse();
  }

  private static BadInputException misuse() {
    return new BadInputException(
        "fixed must be the whole prior that parameter or each gives a block, and be chosen without"
            + " reading any unknown; for a number that depends on unknowns, use Model.computed");
  }
}
