package dev.maxdens.cli;

import dev.maxdens.core.Draws;
import dev.maxdens.core.support.Require;
import dev.maxdens.diagnostics.Diagnostics;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.diagnostics.internal.SummaryColumns;
import dev.maxdens.formats.table.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The table that {@code diagnose} prints: the summary, and then any quantiles and intervals. */
record DrawReport(List<BigDecimal> levels, List<BigDecimal> masses) {
  private static final List<String> OF_CHAINS = List.of("ess_bulk", "ess_tail", "rhat");

  /** Checks the levels and masses, and leaves out those that would repeat a column. */
  static DrawReport of(List<BigDecimal> levels, List<BigDecimal> masses) {
    levels.forEach(level -> Require.within("each of --quantiles", level.doubleValue(), 0, 1));
    masses.forEach(mass -> Require.between("each of --hdi", mass.doubleValue(), 0, 1));
    return new DrawReport(
        levels.stream()
            .map(BigDecimal::stripTrailingZeros)
            .distinct()
            .filter(level -> !SummaryColumns.NAMES.contains("q" + percent(level)))
            .toList(),
        masses.stream().map(BigDecimal::stripTrailingZeros).distinct().toList());
  }

  private static String percent(BigDecimal share) {
    return share.movePointRight(2).toPlainString();
  }

  Table table(Draws draws, Summary summary, boolean markov) {
    List<String> columns = new ArrayList<>(List.of("variable"));
    columns.addAll(SummaryColumns.NAMES);
    levels.forEach(level -> columns.add("q" + percent(level)));
    masses.forEach(
        mass ->
            columns.addAll(
                List.of("hdi" + percent(mass) + "_low", "hdi" + percent(mass) + "_high")));
    double[] shares = levels.stream().mapToDouble(BigDecimal::doubleValue).toArray();
    Table table = new Table(columns);
    for (VariableSummary variable : summary.variables()) {
      List<Double> numbers = new ArrayList<>(SummaryColumns.of(variable));
      if (!markov) {
        OF_CHAINS.forEach(column -> numbers.set(SummaryColumns.NAMES.indexOf(column), Double.NaN));
      }
      if (shares.length > 0) {
        Arrays.stream(Diagnostics.quantiles(draws, variable.name(), shares)).forEach(numbers::add);
      }
      masses.forEach(
          mass ->
              Arrays.stream(
                      Diagnostics.highestDensityInterval(
                          draws, variable.name(), mass.doubleValue()))
                  .forEach(numbers::add));
      table.add(variable.name(), numbers);
    }
    return table;
  }
}
