package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.families.Tails;
import dev.maxdens.models.graph.Data;
import java.util.Arrays;

/** Turns the bounds of censored data into terms. The bounds are checked and copied. */
final class Censoring {
  private Censoring() {}

  /** Returns the infinite bound that goes with each of {@code bounds}. */
  static double[] open(double[] bounds, double infinity) {
    return Arrays.stream(bounds).map(bound -> infinity).toArray();
  }

  static Observations of(
      String name, double[] lowers, double[] uppers, Indexed<? extends Continuous> family) {
    double[] lower = lowers.clone();
    double[] upper = uppers.clone();
    return of(
        name,
        lower,
        upper,
        false,
        family,
        (i, v) ->
            lower[i] == upper[i]
                ? family.at(i, v).logDensity(lower[i])
                : Tails.logBetween(family.at(i, v), lower[i], upper[i]));
  }

  static Observations of(
      String name, int[] lowers, int[] uppers, Indexed<? extends Discrete> family) {
    double[] lower = Arrays.stream(lowers).asDoubleStream().toArray();
    double[] upper = Arrays.stream(uppers).asDoubleStream().toArray();
    return of(
        name,
        lower,
        upper,
        true,
        family,
        (i, v) -> Tails.logBetween(family.at(i, v), (int) lower[i], (int) upper[i]));
  }

  private static Observations of(
      String name,
      double[] lower,
      double[] upper,
      boolean whole,
      Indexed<?> family,
      LogLikelihood likelihood) {
    if (lower.length != upper.length) {
      throw new BadInputException(
          "the observations "
              + name
              + " have "
              + lower.length
              + " lower bounds, but "
              + upper.length
              + " upper ones");
    }
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] < upper[i] || (lower[i] == upper[i] && Double.isFinite(lower[i])))) {
        throw new BadInputException(
            "no number lies "
                + between(lower[i], upper[i])
                + ", as the observation "
                + name
                + "["
                + (i + 1)
                + "] should");
      }
    }
    return Observations.of(
        Observations.Label.of(name),
        lower.length,
        family,
        i -> new Data.Between(lower[i], upper[i], whole),
        likelihood,
        (i, v) -> ", as " + family.at(i, v) + " has no mass " + between(lower[i], upper[i]));
  }

  private static String between(double lower, double upper) {
    return "between " + Text.exact(lower) + " and " + Text.exact(upper);
  }
}
