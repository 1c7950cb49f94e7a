package dev.maxdens.core.engine;

import dev.maxdens.core.support.Cancellation;
import java.util.Optional;
import java.util.function.Supplier;

/** The account of a chain's calls of its target: how many, and which gave NaN or +∞. Not API. */
public final class Ledger {
  private final Cancellation.Poll poll = new Cancellation.Poll();
  private long evaluations;
  private long shortcuts;
  private double work;
  private long count;
  private String first = "";

  /** Starts empty. */
  public Ledger() {}

  /** Counts an evaluation of the target. */
  public void countEvaluation() {
    countEvaluations(1);
  }

  /** Counts several. */
  public void countEvaluations(long count) {
    poll.turn();
    evaluations += count;
    work += (double) count;
  }

  /** Counts a change in the density found by a shortcut, at {@code cost} of an evaluation. */
  public void countShortcut(double cost) {
    poll.turn();
    shortcuts++;
    work += cost;
  }

  /** Returns the number of evaluations, without the shortcuts. */
  public long evaluations() {
    return evaluations;
  }

  /** Returns the number of shortcuts. */
  public long shortcuts() {
    return shortcuts;
  }

  /** Returns the cost so far, in evaluations. Tuning goes by this, as a clock is not repeatable. */
  public double work() {
    return work;
  }

  void addFault(Supplier<String> description) {
    if (count++ == 0) {
      first = description.get();
    }
  }

  /** Returns a warning with advice, if there was a fault. */
  public Optional<String> warning() {
    return count == 0
        ? Optional.empty()
        : Optional.of(
            "the target was NaN or +Infinity at "
                + count
                + " proposed states, first "
                + first
                + ". They were rejected, so the draws leave them out: look for log(0) or 0 * Infinity, and use the state's logs rather than its value.");
  }

  /** Saves or restores the counts of calls. */
  public void exchangeCalls(Archive archive) {
    evaluations = archive.exchange(evaluations);
    shortcuts = archive.exchange(shortcuts);
    work = archive.exchange(work);
  }

  /** Saves or restores the record of NaN and +∞. */
  public void exchangeFaults(Archive archive) {
    count = archive.exchange(count);
    first = archive.exchange(first);
  }
}
