package dev.maxdens.diagnostics.internal;

import dev.maxdens.diagnostics.VariableSummary;
import java.util.List;

/** The columns of a summary, in the order of every table that shows one. Not API. */
public final class SummaryColumns {
  /** The columns' names, as in the R package posterior. */
  public static final List<String> NAMES =
      List.of("mean", "sd", "q5", "median", "q95", "mcse_mean", "ess_bulk", "ess_tail", "rhat");

  private SummaryColumns() {}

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
