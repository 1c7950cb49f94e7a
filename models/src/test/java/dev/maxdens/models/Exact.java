package dev.maxdens.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.diagnostics.Summary;

/** Holds a run to an exact answer. */
public final class Exact {
  private Exact() {}

  /**
   * Returns by how many Monte Carlo errors a mean misses; a right one exceeds 4.5 once in 150,000.
   */
  public static double error(Summary summary, String name, double exact) {
    return Math.abs(summary.variable(name).mean() - exact) / summary.variable(name).mcseMean();
  }

  public static void assertMean(Summary summary, String name, double exact) {
    assertThat(summary.variable(name).essBulk()).as(name).isGreaterThan(400);
    assertThat(error(summary, name, exact)).as(name).isLessThan(4.5);
  }
}
