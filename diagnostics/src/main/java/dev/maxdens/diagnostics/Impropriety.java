package dev.maxdens.diagnostics;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.diagnostics.internal.Ranking;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Tells an improper posterior from slow mixing. Where the density never falls off, warm-up
 * lengthens the steps without end, and the chains disagree on a scale that no data would give.
 */
final class Impropriety {
  /** Chains that are merely slow are usually below this R-hat, and runaway ones far above it. */
  private static final double RUNAWAY_RHAT = 1.1;

  /** Chains that disagree so much, and whose quartiles are this far apart, have run away. */
  private static final double ABSURD_SPREAD = 1e6;

  /** The same for the log of a positive number. It is a factor of 22,000 in the number. */
  private static final double ABSURD_SPREAD_OF_LOGS = 10;

  /**
   * Terms can give no proper density so wide in a log or a logit, whether or not the chains agree.
   * Anything less is usual for a probability under a sparse prior.
   */
  private static final double UNRESOLVED_SPREAD_OF_LOGS = 1e12;

  private Impropriety() {}

  /** Where the draws show an improper posterior, says so in place of the advice to run longer. */
  static void explain(List<VariableSummary> variables, Draws draws) {
    List<VariableSummary> runaways = new ArrayList<>();
    List<VariableSummary> suspects = new ArrayList<>();
    for (VariableSummary variable : variables) {
      if (!variable.findings.isEmpty() && draws.mayHaveImproperPrior(variable.name())) {
        suspects.add(variable);
        if (hasRunAway(variable, draws)) {
          runaways.add(variable);
        }
      }
    }
    if (!runaways.isEmpty()) {
      variables.forEach(v -> v.findings.removeIf(f -> f.isOfSlowMixing(draws.chains())));
      runaways.forEach(v -> v.findings.add(0, Finding.IMPROPER));
    }
    for (VariableSummary suspect : suspects) {
      Collections.replaceAll(
          suspect.findings, Finding.HIGH_RHAT, Finding.HIGH_RHAT_UNDER_FLAT_PRIOR);
    }
  }

  private static boolean hasRunAway(VariableSummary summary, Draws draws) {
    if (summary.findings.contains(Finding.NOT_FINITE) || draws.length() == 0) {
      return false;
    }
    Variable variable = draws.variable(summary.name());
    Ranking ranking = Ranking.of(draws.stored(variable.name()));
    double spread =
        Summariser.quantile(ranking, 0.75, x -> x) - Summariser.quantile(ranking, 0.25, x -> x);
    boolean disagree = summary.rhat > RUNAWAY_RHAT;
    if (variable.transform() == Transform.IDENTITY) {
      return disagree && spread > ABSURD_SPREAD;
    }
    return spread > UNRESOLVED_SPREAD_OF_LOGS
        || (disagree && spread > ABSURD_SPREAD_OF_LOGS && !Summariser.isBounded(variable, ranking));
  }
}
