package dev.maxdens.diagnostics;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.StoppingRule;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Workers;
import dev.maxdens.diagnostics.internal.SummaryColumns;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Estimates and convergence diagnostics for every variable of a run, as the R package posterior
 * defines them. Its {@code toString()} is a table, followed by any warnings.
 */
public final class Summary {
  private final List<VariableSummary> variables;
  private final List<String> modelWarnings;

  private Summary(List<VariableSummary> variables, List<String> modelWarnings) {
    this.modelWarnings = modelWarnings;
    this.variables = variables;
  }

  /** Summarises {@code draws} on the calling thread. */
  public static Summary of(Draws draws) {
    return of(draws, 1);
  }

  /** Summarises {@code draws}, up to {@code threads} variables at a time. */
  public static Summary of(Draws draws, int threads) {
    return of(draws, Workers.of(threads));
  }

  static Summary of(Draws draws, Workers workers) {
    Summariser summariser = new Summariser(draws.chains(), draws.length());
    List<Variable> variables = draws.variables();
    List<VariableSummary> summaries =
        workers.map(variables.size(), v -> summariser.summarise(variables.get(v), draws));
    Modes.explain(summaries, draws);
    Impropriety.explain(summaries, draws);
    return new Summary(summaries, draws.modelWarnings());
  }

  /** Returns the rule that stops a run once {@link #shortfall shortfall(ess)} is at most 1. */
  public static StoppingRule reaches(double ess) {
    return new EssRule(Require.positive("ESS", ess), draws -> draws);
  }

  /** As {@link #reaches(double)}, but watches only the variables or arrays of these names. */
  public static StoppingRule reaches(double ess, String... names) {
    String[] watched = names.clone();
    return new EssRule(Require.positive("ESS", ess), draws -> draws.select(watched));
  }

  /** Returns each variable's summary, in the order of the draws. */
  public List<VariableSummary> variables() {
    return variables;
  }

  /** Returns the summary of the variable called {@code name}. */
  public VariableSummary variable(String name) {
    for (VariableSummary variable : variables) {
      if (variable.name().equals(name)) {
        return variable;
      }
    }
    List<String> names = variables.stream().map(VariableSummary::name).toList();
    throw new BadInputException("no variable is named " + name + "; there are " + Text.some(names));
  }

  /**
   * Estimates how many times these draws are needed for every variable to have R-hat ≤ 1.01 and a
   * bulk and tail ESS of at least {@code ess}; at most 1 if they all do. A variable with ties in a
   * tail, such as an indicator, needs no tail ESS. Constant or non-finite draws never suffice,
   * because a stuck sampler looks the same, unless the variable {@link Draws#mayBeConstant}.
   */
  public double shortfall(double ess) {
    return variables.stream().mapToDouble(v -> v.shortfall(ess)).max().orElse(0);
  }

  /** Returns reasons not to trust the run, with advice; empty if none was found. */
  public List<String> warnings() {
    Map<Finding, List<String>> names = new LinkedHashMap<>();
    for (VariableSummary variable : variables) {
      for (Finding finding : variable.findings) {
        names.computeIfAbsent(finding, f -> new ArrayList<>()).add(variable.name());
      }
    }
    List<String> warnings = new ArrayList<>(modelWarnings);
    for (Map.Entry<Finding, List<String>> found : names.entrySet()) {
      warnings.add(found.getKey().about(Text.some(found.getValue())));
    }
    return List.copyOf(warnings);
  }

  @Override
  public String toString() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("variable"), SummaryColumns.NAMES.stream()).toList());
    for (VariableSummary variable : variables) {
      List<String> row = new ArrayList<>(List.of(variable.name()));
      for (double value : SummaryColumns.of(variable)) {
        int digits = SummaryColumns.digits(variable, rows.get(0).get(row.size()), value);
        row.add(Double.isNaN(value) ? "undefined" : Text.number(value, digits));
      }
      rows.add(row);
    }
    return Text.columns(rows, column -> column == 0) + Text.warnings(warnings());
  }
}
