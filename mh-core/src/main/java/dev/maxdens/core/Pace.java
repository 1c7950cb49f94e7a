package dev.maxdens.core;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/** How quickly a run takes its steps, and so how long more of them will take. */
final class Pace {
  /**
   * Until about this step, steps get quicker, as the JIT compiles the model and warm-up drops the
   * moves that gain little.
   */
  private static final double SETTLED_STEPS = 1000;

  /** Until then the time grows as a power of the steps, which in large hierarchies is about 1/2. */
  private static final double LEAST_POWER = 0.5;

  /** A mark is kept when the steps have grown by this factor, so that there are few. */
  private static final double GROWTH = 1.05;

  private final LongSupplier nanoTime;
  private final long start;

  /** The seconds since the first round, which includes the initialisation, by the steps since. */
  private final NavigableMap<Long, Double> marks = new TreeMap<>();

  private long firstSteps;
  private double firstSeconds;
  private long steps;
  private double seconds;

  Pace(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    start = nanoTime.getAsLong();
  }

  /** Returns the seconds since the run began. */
  double elapsed() {
    return (nanoTime.getAsLong() - start) / 1e9;
  }

  /** Notes that a round has ended, and that a chain has by now taken so many steps. */
  void observe(long taken) {
    if (marks.isEmpty()) {
      firstSteps = taken;
      firstSeconds = elapsed();
    }
    steps = taken - firstSteps;
    seconds = elapsed() - firstSeconds;
    if (marks.isEmpty() || steps > GROWTH * marks.lastKey()) {
      marks.put(steps, seconds);
    }
  }

  /** Returns the steps that have been timed. */
  long steps() {
    return steps;
  }

  /** Returns the time that those took. */
  double seconds() {
    return seconds;
  }

  private Map.Entry<Long, Double> halfway() {
    return Objects.requireNonNull(marks.floorEntry(steps / 2));
  }

  /** Returns the seconds that a step took in the latter half of the steps; 0 if none was timed. */
  double perStep() {
    return steps == 0 ? 0 : (seconds - halfway().getValue()) / (steps - halfway().getKey());
  }

  /** Returns the seconds that so many {@code more} steps will take, if they go on speeding up. */
  double forecast(long more) {
    if (steps < 2 || steps >= SETTLED_STEPS || halfway().getKey() == 0) {
      return more * perStep();
    }
    double seen =
        Math.log(seconds / halfway().getValue()) / Math.log((double) steps / halfway().getKey());
    double power = seen < 1 ? Math.max(LEAST_POWER, seen) : 1;
    double settled = Math.min(SETTLED_STEPS, (double) steps + more);
    // By the power law, this is the time so far that goes with the pace of the latter half.
    double soFar = perStep() * steps / 2 / (1 - Math.pow(0.5, power));
    double untilThen = soFar * Math.pow(settled / steps, power);
    return untilThen - soFar + ((double) steps + more - settled) * power * untilThen / settled;
  }
}
