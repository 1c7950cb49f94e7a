package dev.maxdens.core;

import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.support.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finished run. Its {@code toString()} is the closing table of moves, with any warnings. */
public final class Run {
  /** Why a run ended. */
  public enum Outcome {
    /** It made the draws asked for, and met its stopping rule if it had one. */
    COMPLETED,
    /** It used up its budget of draws before meeting its stopping rule. */
    BUDGET_SPENT,
    /** It was cancelled, or its thread was interrupted. The draws so far are kept. */
    CANCELLED
  }

  private static final double LOW_ACCEPTANCE = 0.05;

  private final Outcome outcome;
  private final @Nullable Draws draws;
  private final List<Tally> tallies;
  private final List<String> faults;

  Run(Outcome outcome, @Nullable Draws draws, List<Tally> tallies, List<String> faults) {
    this.outcome = outcome;
    this.draws = draws;
    this.tallies = tallies;
    this.faults = faults;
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

  /** Returns each move's acceptance after warm-up, over all chains. */
  public List<Acceptance> acceptance() {
    return tallies.stream().map(Tally::acceptance).toList();
  }

  /** Returns what went wrong, in plain language and with advice; empty if nothing did. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(faults);
    for (Tally tally : tallies) {
      Acceptance move = tally.acceptance();
      if (move.rate() < LOW_ACCEPTANCE && !tally.isOfLongShots()) {
        warnings.add(
            move.move()
                + " was accepted "
                + Text.number(100 * move.rate(), 2)
                + "% of the time. Propose on a smaller scale, or give a self-tuning kernel a longer warm-up.");
      }
    }
    if (outcome == Outcome.BUDGET_SPENT) {
      warnings.add(
          "The budget of draws ran out before the stopping rule was met. Raise it, or thin more.");
    } else if (outcome == Outcome.CANCELLED) {
      warnings.add("The run was cancelled before its end.");
    }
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
    return Text.columns(rows, column -> column == 0) + Text.warnings(warnings());
  }
}
