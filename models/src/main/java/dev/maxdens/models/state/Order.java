package dev.maxdens.models.state;

import dev.maxdens.models.Values;
import java.util.function.Predicate;

/**
 * The part of an ordered block's prior that keeps number {@code index} above the one before. For
 * sorted draws, these terms together also count the n! ways in which the draws may have come.
 */
public record Order(Site site, int index, Predicate<Values> holds) implements Term {
  @Override
  public double logDensity(Values values) {
    if (!holds.test(values)) {
      return Double.NEGATIVE_INFINITY;
    }
    return site.shape() == Site.Shape.SORTED ? Math.log(index + 1) : 0;
  }

  @Override
  public String label() {
    return "the order of " + site.nameOf(site.first() + index);
  }

  @Override
  public int siblings() {
    return Integer.MAX_VALUE;
  }
}
