package dev.maxdens.models.graph;

/** An array of observations, which count from 0. */
public interface Data {
  /** Returns its name. */
  String name();

  /** Returns how many there are; 0 for a lone one, which has no index in its name. */
  int size();

  /** Returns the number observed, near which a start may be sought; NaN if there is none. */
  double datum(int i);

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
