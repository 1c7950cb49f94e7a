package dev.maxdens.models.graph;

import java.util.function.Predicate;

/**
 * The part of an ordered block's prior that keeps number {@code index} above the one before. For
 * sorted draws, these terms together also count the n! ways in which the draws may have come.
 */
public record Order(Site site, int index, Predicate<Reader> holds) implements Term {
  @Override
  public double logDensity(Reader values) {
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
  public double cost() {
    return 1;
  }
}
