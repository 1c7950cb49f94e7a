package dev.maxdens.plots;

import dev.maxdens.core.Draws;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.plots.figure.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** One page on the variables of a run that mixed worst. */
final class Overview {
  private static final int ROWS = 6;

  /** Variables with warnings come first, and then those with the smallest ESS. */
  private static final Comparator<VariableSummary> WORST_FIRST =
      Comparator.comparing((VariableSummary variable) -> variable.warnings().isEmpty())
          .thenComparingDouble(Overview::leastEss);

  private Overview() {}

  static void write(Draws draws, Path file) throws IOException {
    Require.atLeast("the number of draws to plot", draws.length(), 1);
    List<VariableSummary> all = Summary.of(draws).variables();
    List<VariableSummary> worst = all.stream().sorted(WORST_FIRST).limit(ROWS).toList();
    long warned = all.stream().filter(variable -> !variable.warnings().isEmpty()).count();
    Figure figure =
        new Figure("Overview", 4, 340, 200)
            .note(
                Text.format(
                    "The %d of %d variables that mixed worst. Variables with a warning in the summary: %d. Chains that mix well overlap, keep their ranks near the dotted line, and have an R-hat of at most 1.01.",
                    worst.size(), all.size(), warned));
    DrawPanels panels = new DrawPanels(draws, figure);
    for (VariableSummary variable : worst) {
      String name = variable.name();
      panels.trace(
          name,
          Double.isNaN(variable.rhat() + leastEss(variable))
              ? name + ": no R-hat or ESS"
              : Text.format("%s: R-hat %.3f, ESS %.0f", name, variable.rhat(), leastEss(variable)));
      panels.rank(name);
      panels.autocorrelation(name);
      panels.histogram(name);
    }
    figure.write(file);
  }

  /** A variable with ties in a tail has no tail ESS, and one that is constant has none at all. */
  private static double leastEss(VariableSummary variable) {
    return variable.essTail() < variable.essBulk() ? variable.essTail() : variable.essBulk();
  }
}
