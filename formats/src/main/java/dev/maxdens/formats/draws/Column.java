package dev.maxdens.formats.draws;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The draws of one variable in one chain. They may be on disk, and are fetched when they are read.
 *
 * @param mayHaveGaps false if it is known, without fetching them, that none is missing
 */
public record Column(int length, boolean mayHaveGaps, Supplier<double[]> draws) {
  /** Holds {@code draws}. */
  static Column of(double[] draws) {
    return new Column(draws.length, true, () -> draws);
  }

  /** Returns how many of the draws are missing. */
  public long gaps() {
    return mayHaveGaps ? Arrays.stream(draws.get()).filter(Double::isNaN).count() : 0;
  }
}
