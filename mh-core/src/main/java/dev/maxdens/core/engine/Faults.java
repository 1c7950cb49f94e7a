package dev.maxdens.core.engine;

import java.util.Optional;
import java.util.function.Supplier;

/** Counts the times a chain's target gave NaN or +∞, and remembers the first. Not API. */
public final class Faults {
  private long count;
  private String first = "";

  /** Starts with none. */
  public Faults() {}

  void add(Supplier<String> description) {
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

  /** Saves or restores the record. */
  public void exchange(Archive archive) {
    count = archive.exchange(count);
    first = archive.exchange(first);
  }
}
