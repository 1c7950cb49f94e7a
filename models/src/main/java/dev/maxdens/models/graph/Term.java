package dev.maxdens.models.graph;

/** One summand of a model's log density, other than a node's prior. */
public interface Term {
  /** Returns its value. */
  double logDensity(Reader values);

  /** Returns what to call it in a message. */
  String label();

  /** Says why its value is not finite, if it knows; else it returns nothing. */
  default String reason(Reader values) {
    return "";
  }

  /**
   * Returns the number of terms that share the work with it. A clock would not be repeatable, so
   * this is the guess at its cost: a term that stands alone probably holds a loop over the data.
   */
  int siblings();
}
