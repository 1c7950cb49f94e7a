package dev.maxdens.diagnostics;

import java.util.ArrayList;
import java.util.List;

/**
 * What the draws say about one variable. A number that is undefined is NaN, and {@link #warnings()}
 * gives the reason.
 */
public final class VariableSummary {
  private final String name;
  double mean = Double.NaN;
  double sd = Double.NaN;
  double q5 = Double.NaN;
  double median = Double.NaN;
  double q95 = Double.NaN;
  double mcseMean = Double.NaN;
  double essBulk = Double.NaN;
  double essTail = Double.NaN;
  double rhat = Double.NaN;

  boolean rightlyConstant;
  final List<Finding> findings = new ArrayList<>();

  VariableSummary(String name) {
    this.name = name;
  }

  /** Returns the variable's name. */
  public String name() {
    return name;
  }

  /** Returns the mean. */
  public double mean() {
    return mean;
  }

  /** Returns the standard deviation. */
  public double sd() {
    return sd;
  }

  /** Returns the 5% quantile. */
  public double q5() {
    return q5;
  }

  /** Returns the median. */
  public double median() {
    return median;
  }

  /** Returns the 95% quantile. */
  public double q95() {
    return q95;
  }

  /** Returns the Monte Carlo standard error of the mean. */
  public double mcseMean() {
    return mcseMean;
  }

  /** Returns the effective sample size of the rank-normalised draws. */
  public double essBulk() {
    return essBulk;
  }

  /** Returns the smaller of the effective sample sizes of the 5% and 95% quantiles. */
  public double essTail() {
    return essTail;
  }

  /** Returns the larger of the rank-normalised split R-hats of the draws and the folded draws. */
  public double rhat() {
    return rhat;
  }

  /** See {@link Summary#shortfall}. */
  double shortfall(double ess) {
    if (rightlyConstant) {
      return 0;
    }
    // Once chains agree, R-hat − 1 falls as 1 / draws.
    double byRhat =
        rhat > Finding.LARGEST_RHAT ? Math.max(1.1, (rhat - 1) / (Finding.LARGEST_RHAT - 1)) : 0;
    double byTail = Double.isNaN(essTail) ? 0 : ess / essTail;
    double byBulk = Double.isNaN(essBulk) ? Double.POSITIVE_INFINITY : ess / essBulk;
    return Math.max(byRhat, Math.max(byBulk, byTail));
  }

  /** Returns reasons not to trust these numbers, with advice; empty if none was found. */
  public List<String> warnings() {
    return findings.stream().map(finding -> finding.about(name)).toList();
  }
}
