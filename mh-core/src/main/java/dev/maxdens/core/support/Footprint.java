package dev.maxdens.core.support;

import dev.maxdens.core.BadInputException;

/**
 * The heap that some work takes, where that is known only roughly. Not API.
 *
 * @param least the bytes without which it certainly fails
 * @param ample the bytes with which it almost certainly succeeds
 */
public record Footprint(double least, double ample) {
  /** The rest of the heap is for the collector, and for the user's own data. */
  private static final double USABLE = 0.8;

  /** Returns this with so many more bytes. */
  public Footprint plus(double bytes) {
    return new Footprint(least + bytes, ample + bytes);
  }

  /** Whether the heap is large enough for its least. */
  public boolean mayFit() {
    return least <= USABLE * heap();
  }

  /** Refuses the {@code work} if it certainly cannot fit, with some {@code advice}. */
  public void require(String work, String advice) {
    if (!mayFit()) {
      throw new BadInputException(
          Text.format(
              "%s needs %s of memory, but at most %.0f MB can be used; %s",
              work,
              least == ample
                  ? Text.format("about %.0f MB", least / 1e6)
                  : Text.format("between %.0f and %.0f MB", least / 1e6, ample / 1e6),
              USABLE * heap() / 1e6,
              remedy(advice)));
    }
  }

  /** Returns the error for {@code work} that might have fitted, and did not. */
  public BadInputException exhausted(String work, String advice, OutOfMemoryError cause) {
    return new BadInputException(
        Text.format(
            "%s needs more memory than the %.0f MB of Java's heap; %s",
            work, heap() / 1e6, remedy(advice)),
        cause);
  }

  private String remedy(String advice) {
    return Text.format(
        "%s, or raise Java's heap to -Xmx%.0fm",
        advice, Math.ceil(Math.max(ample / USABLE, 2 * heap()) / (1 << 20)));
  }

  private static double heap() {
    return (double) Runtime.getRuntime().maxMemory();
  }
}
