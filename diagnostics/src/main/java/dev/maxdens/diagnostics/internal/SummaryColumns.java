package dev.maxdens.diagnostics.internal;

import dev.maxdens.core.support.Text;
import dev.maxdens.diagnostics.VariableSummary;
import java.util.List;

/** The columns of a summary, in the order of every table that shows one. Not API. */
public final class SummaryColumns {
  /** The columns' names, as in the R package posterior. */
  public static final List<String> NAMES =
      List.of("mean", "sd", "q5", "median", "q95", "mcse_mean", "ess_bulk", "ess_tail", "rhat");

  private static final List<String> PLACES = List.of("mean", "q5", "median", "q95");

  private SummaryColumns() {}

  /**
   * Returns the significant digits that a number of {@code v} needs, in the column of that name.
   */
  public static int digits(VariableSummary v, String column, double value) {
    if (NAMES.contains(column) && !PLACES.contains(column)) {
      return Text.digits(value, Double.NaN);
    }
    // A heavy tail swells the standard deviation, and ties may close the interval.
    double third = (v.q95() - v.q5()) / 3;
    return Text.digits(value, third > 0 && !(v.sd() < third) ? third : v.sd());
  }

  /** Returns the numbers of {@code v}, in the order of {@link #NAMES}. */
  public static List<Double> of(VariableSummary v) {
    return List.of(
        v.mean(),
        v.sd(),
        v.q5(),
        v.median(),
        v.q95(),
        v.mcseMean(),
        v.essBulk(),
        v.essTail(),
        v.rhat());
  }
}
