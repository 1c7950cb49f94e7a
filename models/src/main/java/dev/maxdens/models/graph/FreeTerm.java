package dev.maxdens.models.graph;

import dev.maxdens.core.Target;
import java.util.Set;
import java.util.function.IntSupplier;

/**
 * A term of the user's own.
 *
 * @param array equal for the terms that were declared with the same function, as in a loop
 * @param listed the nodes that it may read; empty for all
 * @param count gives the number of such terms in its model
 */
public record FreeTerm(
    Target<Reader> target, Object array, Set<Integer> listed, int number, IntSupplier count)
    implements Term {
  @Override
  public double logDensity(Reader values) {
    return target.logDensity(values);
  }

  @Override
  public String label() {
    return "term " + number;
  }

  @Override
  public double cost() {
    return 1 + LONE / count.getAsInt();
  }
}
