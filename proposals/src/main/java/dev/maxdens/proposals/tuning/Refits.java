package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Tuning;

/** Decides whether a {@link History} has grown enough for a costly fit to be made again. */
public final class Refits implements Adaptation {
  private final History history;
  private long seenAtLastFit;

  /** Starts with no fit made. */
  public Refits(History history) {
    this.history = history;
  }

  /** Whether a fit is due. If so, the caller must make it. */
  public boolean isDue() {
    boolean due = history.seen() >= Tuning.USEFUL_GROWTH * seenAtLastFit;
    seenAtLastFit = due ? history.seen() : seenAtLastFit;
    return due;
  }

  @Override
  public void exchange(Archive archive) {
    seenAtLastFit = archive.exchange(seenAtLastFit);
  }
}
