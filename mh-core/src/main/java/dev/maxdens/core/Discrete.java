package dev.maxdens.core;

import dev.maxdens.core.math.Series;

/** A distribution of a whole number. */
public interface Discrete extends Distribution<Integer> {
  /** Returns log P(X = k), which is −∞ outside the support. */
  double logMass(int k);

  @Override
  default double logDensity(Integer k) {
    return logMass(k);
  }

  /**
   * Returns log P(X ≤ k), however small that is. This default sums the masses from {@link #lower};
   * override it if there is a formula.
   */
  default double logCdf(int k) {
    return Series.logTail(this::logMass, lower(), upper(), k, true);
  }

  /** Returns log P(X &gt; k), which leaves out k itself; see {@link #logCdf}. */
  default double logSurvival(int k) {
    return Series.logTail(this::logMass, lower(), upper(), k, false);
  }

  /** Returns the least possible value. */
  default int lower() {
    return 0;
  }

  /** Returns the greatest possible value; the largest int if there is none. */
  default int upper() {
    return Integer.MAX_VALUE;
  }
}
