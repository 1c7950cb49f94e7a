package dev.maxdens.core;

/** A distribution of a whole number. */
public interface Discrete extends Distribution<Integer> {
  /** Returns log P(X = k), which is −∞ outside the support. */
  double logMass(int k);

  @Override
  default double logDensity(Integer k) {
    return logMass(k);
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
