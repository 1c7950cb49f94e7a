package dev.maxdens.diagnostics;

import dev.maxdens.core.Draws;
import dev.maxdens.core.support.ParallelRule;
import dev.maxdens.core.support.Workers;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/** Goes on until the watched variables have converged, with an ESS of {@code ess}. */
record EssRule(double ess, UnaryOperator<Draws> watched) implements ParallelRule {
  @Override
  public double shortfall(Draws draws, Workers workers) {
    return Summary.of(watched.apply(draws), workers).shortfall(ess);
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
