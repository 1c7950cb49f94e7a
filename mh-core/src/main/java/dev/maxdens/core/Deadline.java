package dev.maxdens.core;

import dev.maxdens.core.support.Text;
import java.time.Duration;
import java.util.Optional;

/** Divides the time that a run has between warm-up and draws. */
final class Deadline {
  /** Warm-up may take this share of the time that set-up has left, as it does in a usual run. */
  private static final double WARM_UP_SHARE = 0.5;

  /** The search for other modes, which a run can do without, may take this share. */
  private static final double SEARCH_SHARE = 0.1;

  /** With fewer draws a chain, R-hat and the ESS cannot say whether they are usable. */
  private static final int LEAST_DRAWS = 100;

  private final double limit;
  private final Pace pace;

  Deadline(Duration limit, Pace pace) {
    this.limit = limit.getSeconds() + limit.getNano() / 1e9;
    this.pace = pace;
  }

  boolean hasPassed() {
    return pace.elapsed() >= limit;
  }

  /** Whether work that the run can do without should be left out from now on. */
  boolean isPressing() {
    return pace.elapsed() >= SEARCH_SHARE * limit;
  }

  /** Returns how many more steps of warm-up there is time for. */
  double warmUpSteps() {
    double afterSetUp = limit - pace.elapsed() + pace.seconds();
    return (WARM_UP_SHARE * afterSetUp - pace.seconds()) / pace.perStep();
  }

  /** Returns how many more steps there is time for in all. */
  long steps() {
    return pace.steps() == 0 ? 0 : (long) Math.max(0, (limit - pace.elapsed()) / pace.perStep());
  }

  /**
   * Says what is wrong with a run that the time has ended with so many {@code draws} a chain, if
   * anything is.
   *
   * @param hadGoal whether it was to reach some number of draws, or meet a stopping rule
   */
  Optional<String> shortfall(int draws, boolean hadGoal) {
    String time = "The " + Text.number(limit) + " seconds were too little time ";
    if (draws < LEAST_DRAWS) {
      return Optional.of(
          time
              + (draws == 0 ? "to finish warm-up" : "for more than " + draws + " draws a chain")
              + ". Do not use this run: allow more time, run fewer chains, or startFrom an earlier run's draws.");
    }
    return hadGoal
        ? Optional.of(
            time
                + "for the draws or the stopping rule that were asked for. Each chain has "
                + draws
                + " draws; print their summary to see whether they are enough.")
        : Optional.empty();
  }
}
