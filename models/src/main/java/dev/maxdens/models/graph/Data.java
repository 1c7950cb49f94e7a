package dev.maxdens.models.graph;

import dev.maxdens.core.Distribution;
import org.jspecify.annotations.Nullable;

/** An array of observations, which count from 0. */
public interface Data {
  /** The bounds of a censored number. A {@code whole} one may be equal to either. */
  record Between(double lower, double upper, boolean whole) {}

  /** Returns its name. */
  String name();

  /** Returns the name of one of them. */
  String name(int i);

  /** Returns how many there are, with any that are missing. */
  int size();

  /** Whether one was not seen, and so is to be predicted. */
  default boolean isMissing(int i) {
    return false;
  }

  /** Whether they were given by their distributions, and not by a log likelihood alone. */
  default boolean hasFamily() {
    return true;
  }

  /** Returns the distribution of one, if they have any. */
  Distribution<?> family(int i, Reader reader);

  /** Returns the number observed, near which a start may be sought; NaN if there is none. */
  double datum(int i);

  /** Returns the value observed, or the bounds that it is {@link Between}; null if not known. */
  @Nullable Object seen(int i);

  /**
   * Returns the log likelihood of some observations together, as far as the first that is
   * impossible.
   */
  double logLikelihood(int[] indices, Reader reader);

  /** Returns a guess at the time that one takes in a loop; see {@link Layout#cost}. */
  double cost();

  /** Says why that is not finite, if it knows; else it returns nothing. */
  String reason(int i, Reader reader);
}
