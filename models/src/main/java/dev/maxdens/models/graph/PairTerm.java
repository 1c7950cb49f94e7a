package dev.maxdens.models.graph;

import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Simplex;
import java.util.function.Function;

/** A term that is a {@link PairTarget} on one simplex, given the other blocks. */
public record PairTerm(
    Site site, Function<Reader, Simplex> simplex, Function<Reader, PairTarget> target)
    implements Term {
  @Override
  public double logDensity(Reader values) {
    return target.apply(values).logDensity(simplex.apply(values));
  }

  @Override
  public String label() {
    return "the pair term of " + site.name();
  }

  @Override
  public double cost() {
    return LONE;
  }
}
