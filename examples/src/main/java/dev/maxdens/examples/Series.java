package dev.maxdens.examples;

import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poissonLog;

import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Model;

/**
 * Made-up monthly counts with a drifting log rate. Two months were not seen, and the last three are
 * yet to come.
 */
public final class Series {
  private static final double NA = Double.NaN;
  private static final double[] COUNTS = {
    12, 15, 11, 18, 22, 19, NA, NA, 31, 27, 35, 30, 24, 26, 19, 21, 14, 17, 12, 15, 20, NA, NA, NA
  };

  private Series() {}

  /** Prints the size of the drift, and the predictions of the missing months. */
  public static void main(String[] arguments) {
    Model model = new Model();
    var drift = model.parameter("drift", halfNormal(0.5));
    var level =
        model.each(
            "level",
            COUNTS.length,
            (t, v) -> t == 0 ? normal(3, 1) : normal(v.earlier(t - 1), v.get(drift)));
    model.observeOrPredict("y", COUNTS, (t, v) -> poissonLog(v.get(level, t)));

    model.recordOnly("drift", "y");
    System.out.println(Summary.of(model.sampler().run().draws()));
  }
}
