package dev.maxdens.diagnostics;

import dev.maxdens.core.Draws;
import dev.maxdens.core.StoppingRule;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/** Goes on until the watched variables have converged, with an ESS of {@code ess}. */
record EssRule(double ess, UnaryOperator<Draws> watched) implements StoppingRule {
  @Override
  public double shortfall(Draws draws) {
    return Summary.of(watched.apply(draws)).shortfall(ess);
  }

  @Override
  public List<String> holdouts(Draws draws) {
    return Summary.of(watched.apply(draws)).variables().stream()
        .filter(variable -> variable.shortfall(ess) > 1)
        .sorted(Comparator.comparingDouble(variable -> -variable.shortfall(ess)))
        .map(VariableSummary::name)
        .toList();
  }
}
