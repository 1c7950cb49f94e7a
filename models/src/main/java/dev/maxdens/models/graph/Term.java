package dev.maxdens.models.graph;

/** One summand of a model's log density, other than a node's prior. */
public interface Term {
  /** The cost of a term that stands alone, which probably holds a loop over the data. */
  double LONE = 30;

  /** Returns its value. */
  double logDensity(Reader values);

  /** Returns what to call it in a message. */
  String label();

  /** Says why its value is not finite, if it knows; else it returns nothing. */
  default String reason(Reader values) {
    return "";
  }

  /** Returns a guess at the time that it takes; see {@link Layout#cost}. */
  double cost();
}
