package dev.maxdens.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import java.util.function.UnaryOperator;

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

  /** Holds the mean of a variable to an exact one at five seeds, of 2,000 draws a chain. */
  public static void assertRight(Model model, String name, double exact, double tolerance) {
    assertRight(model, sampler -> sampler, name, exact, tolerance);
  }

  /**
   * The tolerance is about a quarter of a posterior standard deviation. Both the error and the
   * Monte Carlo error must be within it, and the error within 4.5 of the latter and the answer's
   * rounding.
   */
  public static void assertRight(
      Model model, UnaryOperator<Sampler> settings, String name, double exact, double tolerance) {
    for (int seed = 1; seed <= 5; seed++) {
      Run run = settings.apply(model.sampler().draws(2000).seed(seed)).run();
      VariableSummary got = Summary.of(run.draws().select(name)).variable(name);
      assertThat(run.warnings()).as("seed " + seed).isEmpty();
      assertThat(got.mcseMean()).as("seed " + seed).isLessThan(tolerance);
      assertThat(got.mean())
          .as("seed " + seed)
          .isCloseTo(exact, within(Math.min(tolerance, 4.5 * got.mcseMean() + tolerance / 50)));
    }
  }
}
