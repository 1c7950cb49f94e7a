package dev.maxdens.models.net;

/** What is known of a block's values, and so which parameters it can stand for. */
enum Kind {
  REAL,
  /** A real number within a few units of 0, which is safe to exponentiate. */
  SMALL_REAL,
  /** A positive number that may underflow: fit for a shape or a mean count, but not a scale. */
  SPARSE_POSITIVE,
  POSITIVE,
  /** A concentration of up to about 1e12. */
  HUGE,
  /** A plain number from 0 to 1. */
  FRACTION,
  SPARSE_PROBABILITY,
  PROBABILITY,
  SPARSE_SIMPLEX,
  SIMPLEX,
  COUNT,
  INDICATOR,
  CATEGORY,
  /** A row of counts with a fixed total. */
  COUNTS,
  /** Two real numbers. */
  PAIR,
  /** A correlation matrix of two rows. */
  CORRELATION,
  /** A positive definite matrix of two rows. */
  MATRIX,
  /** A positive number, or exactly 0. */
  AMOUNT;

  /** Whether a value of this kind will do where {@code wanted} is asked for. */
  boolean serves(Kind wanted) {
    return this == wanted
        || switch (this) {
          case SMALL_REAL -> wanted == REAL;
          case POSITIVE -> wanted == SPARSE_POSITIVE;
          case PROBABILITY -> wanted == SPARSE_PROBABILITY;
          case SIMPLEX -> wanted == SPARSE_SIMPLEX;
          default -> false;
        };
  }

  boolean isSparse() {
    return this == SPARSE_POSITIVE || this == SPARSE_PROBABILITY || this == SPARSE_SIMPLEX;
  }

  boolean isDiscrete() {
    return this == COUNT || this == INDICATOR || this == CATEGORY || this == COUNTS;
  }
}
