package dev.maxdens.formats;

/** What a column of a table of draws holds. */
public enum ColumnRole {
  /** The draws of a variable. */
  VARIABLE,
  /** Which chain a row belongs to. */
  CHAIN,
  /** The number of the draw within its chain. */
  ITERATION,
  /** In a long table, which element or variable a row is about. */
  INDEX,
  /** Whether a row is of warm-up: 1 or true. */
  WARMUP,
  /** Whether the step diverged: 1 or true. */
  DIVERGENT,
  /** Nothing that is wanted, such as a sampler's own statistics. */
  SKIP
}
