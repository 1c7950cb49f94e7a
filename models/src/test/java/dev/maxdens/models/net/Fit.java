package dev.maxdens.models.net;

import dev.maxdens.core.Draws;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What one run made of one replicate.
 *
 * @param ess the smallest bulk ESS of a block
 * @param warnings all that a user would see, who has not recorded the log likelihood
 */
record Fit(Map<String, Double> truths, Map<String, Rank> ranks, double ess, List<String> warnings) {
  /** These leave the quantiles sound, and so are no excuse for wrong ranks. */
  private static final Pattern OF_MEANS =
      Pattern.compile("tail is so heavy|the mean rests|antithetic");

  static Fit of(Replicate replicate, Draws draws, List<String> ofRun) {
    Map<String, Double> truths = new LinkedHashMap<>();
    Map<String, Rank> ranks = new LinkedHashMap<>();
    List<String> warnings = new ArrayList<>(ofRun);
    double least = Double.POSITIVE_INFINITY;
    for (VariableSummary summary : Summary.of(draws).variables()) {
      String name = summary.name();
      double ess = summary.essTail() < summary.essBulk() ? summary.essTail() : summary.essBulk();
      truths.put(name, replicate.truth(draws.variable(name)));
      ranks.put(name, Rank.of(truths.get(name), draws.stored(name), ess));
      if (!name.equals(Replicate.LOG_LIKELIHOOD)) {
        warnings.addAll(summary.warnings());
        least = summary.essBulk() < least ? summary.essBulk() : least;
      }
    }
    return new Fit(truths, ranks, least, warnings);
  }

  /** Whether the user was told not to trust the draws. */
  boolean isWarned() {
    return warnings.stream().anyMatch(warning -> !OF_MEANS.matcher(warning).find());
  }
}
