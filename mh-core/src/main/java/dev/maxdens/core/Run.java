package dev.maxdens.core;

import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.tempering.LadderReport;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A finished run. Its {@code toString()} is the closing table of moves, with any warnings. */
public final class Run {
  /** Why a run ended. */
  public enum Outcome {
    /** It made the draws asked for, and met its stopping rule if it had one. */
    COMPLETED,
    /** It used up its budget of draws before meeting its stopping rule, or had too little time. */
    BUDGET_SPENT,
    /** It was cancelled, or its thread was interrupted. The draws so far are kept. */
    CANCELLED
  }

  private static final double LOW_ACCEPTANCE = 0.05;

  /** Among fewer proposals, a sound move is too often refused nearly every time by chance. */
  private static final int LEAST_PROPOSALS = 100;

  private final Outcome outcome;
  private final @Nullable Draws draws;
  private final List<String> ending;
  private final List<Tally> tallies;
  private final List<String> faults;
  private final List<Incident> incidents;
  private final List<Ledger> ledgers;
  private final @Nullable LadderReport ladders;

  Run(
      Outcome outcome,
      @Nullable Draws draws,
      List<String> ending,
      List<Tally> tallies,
      List<String> faults,
      List<Incident> incidents,
      List<Ledger> ledgers,
      @Nullable LadderReport ladders) {
    this.outcome = outcome;
    this.draws = draws;
    this.ending = ending;
    this.tallies = tallies;
    this.faults = faults;
    this.incidents = incidents;
    this.ledgers = ledgers;
    this.ladders = ladders;
  }

  /** Returns why the run ended. */
  public Outcome outcome() {
    return outcome;
  }

  /**
   * Returns the draws after warm-up.
   *
   * @throws IllegalStateException if they were streamed
   */
  public Draws draws() {
    if (draws == null) {
      throw new IllegalStateException("the draws were streamed, not kept");
    }
    return draws;
  }

  /**
   * Returns each move's acceptance after warm-up, over all chains; if tempered, on the last rung.
   */
  public List<Acceptance> acceptance() {
    return tallies.stream().map(Tally::acceptance).toList();
  }

  /**
   * Returns how often the target was evaluated, over all chains and with warm-up. Pair moves that
   * took a {@link PairTarget}'s shortcut are not among them; the closing table has their number.
   */
  public long evaluations() {
    long sum = 0;
    for (Ledger ledger : ledgers) {
      sum += ledger.evaluations();
    }
    return sum;
  }

  /**
   * Returns the log of a model's marginal likelihood, or of a bare target's integral, by stepping
   * stones. Constants that the densities leave out are missing from it too. It is NaN if the run
   * ended in warm-up.
   *
   * @throws BadInputException unless the run was {@linkplain Sampler#tempered tempered}
   */
  public double logEvidence() {
    return ladders().logEvidence();
  }

  /** Returns the Monte Carlo standard error of {@link #logEvidence}. */
  public double logEvidenceError() {
    return ladders().logEvidenceError();
  }

  private LadderReport ladders() {
    if (ladders == null) {
      throw new BadInputException(
          "only a tempered run has an evidence; call tempered() on its sampler");
    }
    return ladders;
  }

  /** Returns what went wrong, in plain language and with advice; empty if nothing did. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(faults);
    for (Incident incident : incidents) {
      if (!incident.warning().isEmpty()) {
        warnings.add(incident.warning());
      }
    }
    for (Tally tally : tallies) {
      Acceptance move = tally.acceptance();
      if (move.proposed() >= LEAST_PROPOSALS
          && move.rate() < LOW_ACCEPTANCE
          && !tally.isExploratory()) {
        warnings.add(
            move.move()
                + " was accepted "
                + Text.number(100 * move.rate(), 2)
                + "% of the time. Propose on a smaller scale, or give a self-tuning kernel a longer warm-up.");
      }
    }
    if (ladders != null) {
      ladders.warning().ifPresent(warnings::add);
    }
    warnings.addAll(ending);
    return List.copyOf(warnings);
  }

  @Override
  public String toString() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("move", "proposed", "accepted", "rate"));
    for (Acceptance move : acceptance()) {
      rows.add(
          List.of(
              move.move(),
              Long.toString(move.proposed()),
              Long.toString(move.accepted()),
              move.proposed() == 0 ? "-" : Text.format("%.3f", move.rate())));
    }
    long shortcuts = ledgers.stream().mapToLong(Ledger::shortcuts).sum();
    return Text.columns(rows, column -> column == 0)
        + "Evaluations, with warm-up: "
        + evaluations()
        + (shortcuts == 0 ? "\n" : ", and " + shortcuts + " shortcuts\n")
        + incidents.stream()
            .map(incident -> Text.oneLine(incident.name()) + ": " + incident.count() + "\n")
            .collect(Collectors.joining())
        + (ladders == null ? "" : ladders.toString())
        + Text.warnings(warnings());
  }
}
