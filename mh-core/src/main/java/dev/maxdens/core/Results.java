package dev.maxdens.core;

import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Space;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.tempering.LadderReport;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers what a run's chains have found so far into its draws, counts and warnings. */
final class Results<S> {
  private final Settings settings;
  private final Space<S> space;

  /** The run's own list, which is empty until all its chains have started. */
  private final List<Chain<S>> chains;

  private Set<String> doubtful = Set.of();
  private long doubtedAt;
  private boolean abandoned;

  Results(Settings settings, Space<S> space, List<Chain<S>> chains) {
    this.settings = settings;
    this.space = space;
    this.chains = chains;
  }

  /** Says that the chains were stopped in mid-step, so that their states can no longer be used. */
  void abandon() {
    abandoned = true;
  }

  /** Returns the number of draws that every chain holds. */
  int length() {
    int least = chains.isEmpty() ? 0 : Integer.MAX_VALUE;
    for (Chain<S> chain : chains) {
      least = Math.min(least, chain.held());
    }
    return least;
  }

  /** Whether any chain runs NUTS. Without that, a run has no count of divergences, not one of 0. */
  boolean mayDiverge() {
    boolean any = false;
    for (Chain<S> chain : chains) {
      any |= chain.mayDiverge();
    }
    return any;
  }

  /** Returns the discrete variables that have hardly moved in any chain, and that may be stuck. */
  private Set<String> doubtful() {
    if (!abandoned && doubtedAt != chains.get(0).steps()) {
      Chain<S> first = chains.get(0);
      Set<String> unmoved = new LinkedHashSet<>(first.unmoved());
      for (Chain<S> chain : chains) {
        unmoved.retainAll(chain.unmoved());
      }
      doubtful = unmoved.isEmpty() ? unmoved : first.doubt(unmoved);
      doubtedAt = first.steps();
    }
    return doubtful;
  }

  Draws draws() {
    Set<String> mayBeConstant = new HashSet<>(space.mayBeConstant());
    mayBeConstant.removeAll(doubtful());
    List<Variable> variables = space.variables();
    double[][][] stored = new double[variables.size()][settings.chains][0];
    double[][] logDensities = new double[settings.chains][0];
    double[][] divergences = new double[settings.chains][0];
    for (int c = 0; c < chains.size(); c++) {
      for (int v = 0; v < stored.length; v++) {
        stored[v][c] = chains.get(c).column(v);
      }
      logDensities[c] = chains.get(c).logDensities();
      divergences[c] = chains.get(c).divergences();
    }
    return new Draws(
        variables,
        new Draws.Origin(
            mayBeConstant,
            chains.isEmpty() ? Set.of() : space.withImproperPriors(),
            settings.tempered,
            modelWarnings(),
            Map.of()),
        stored,
        new Draws.Statistics(logDensities, mayDiverge() ? divergences : null),
        length());
  }

  private List<String> modelWarnings() {
    return chains.isEmpty() ? List.of() : space.warnings();
  }

  /** Returns the finished run, which has no {@code draws} if they were streamed. */
  Run run(Run.Outcome outcome, @Nullable Draws draws) {
    return run(
        outcome,
        draws,
        switch (outcome) {
          case COMPLETED -> List.of();
          case BUDGET_SPENT -> List.of(budgetWarning());
          case CANCELLED -> List.of("The run was cancelled before its end.");
        });
  }

  private String budgetWarning() {
    Draws draws = draws();
    List<String> holdouts = settings.rule == null ? List.of() : settings.rule.holdouts(draws);
    boolean mayBeImproper =
        draws.variables().stream()
            .map(Variable::name)
            .filter(draws::mayHaveImproperPrior)
            .anyMatch(Set.copyOf(holdouts)::contains);
    return "The budget of draws ran out before the stopping rule was met"
        + (holdouts.isEmpty() ? "" : ", held up by " + Text.some(holdouts))
        + (mayBeImproper
            ? ". The posterior may be improper, so print the summary; unless that says so, raise the budget."
            : ". Raise it, or thin more.");
  }

  /** Returns the run that its {@code deadline} has ended. */
  Run run(Deadline deadline) {
    List<String> shortfall = deadline.shortfall(length(), !settings.fillsTime()).stream().toList();
    return run(
        shortfall.isEmpty() ? Run.Outcome.COMPLETED : Run.Outcome.BUDGET_SPENT, draws(), shortfall);
  }

  private Run run(Run.Outcome outcome, @Nullable Draws draws, List<String> ending) {
    List<Tally> total = chains.isEmpty() ? List.of() : chains.get(0).tallies();
    for (int c = 1; c < chains.size(); c++) {
      List<Tally> own = chains.get(c).tallies();
      for (int m = 0; m < own.size(); m++) {
        total.get(m).add(own.get(m));
      }
    }
    List<Ladder<S>> ladders = new ArrayList<>();
    List<String> faults = new ArrayList<>(modelWarnings());
    List<Incident> incidents = new ArrayList<>();
    List<Ledger> ledgers = new ArrayList<>();
    for (Chain<S> chain : chains) {
      ladders.addAll(chain.ladder().stream().toList());
      faults.addAll(chain.warnings());
      incidents.addAll(chain.incidents());
      ledgers.add(chain.ledger());
    }
    if (!doubtful().isEmpty()) {
      faults.add(
          Text.some(doubtful())
              + " never moved, or never left a few values, and when put at another value it stayed there or fitted far better. So the draws say nothing of the odds. Do not trust the estimates: sum such a block out, or use Sampler.tempered().");
    }
    return new Run(
        outcome,
        draws,
        ending,
        total,
        faults,
        Incident.total(incidents),
        ledgers,
        settings.tempered
            ? new LadderReport(
                ladders.stream().map(Ladder::traffic).toList(),
                ladders.stream().map(Ladder::stones).toList())
            : null);
  }
}
