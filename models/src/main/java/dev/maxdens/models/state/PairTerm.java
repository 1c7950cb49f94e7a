package dev.maxdens.models.state;

import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Simplex;
import dev.maxdens.models.Values;
import java.util.function.Function;

/** A term that is a {@link PairTarget} on one simplex, given the other blocks. */
public record PairTerm(
    Site site, Function<Values, Simplex> simplex, Function<Values, PairTarget> target)
    implements Term {
  @Override
  public double logDensity(Values values) {
    return target.apply(values).logDensity(simplex.apply(values));
  }

  @Override
  public String label() {
    return "the pair term of " + site.name();
  }

  @Override
  public int siblings() {
    return 1;
  }
}
