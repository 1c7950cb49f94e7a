package dev.maxdens.proposals.vector;

import dev.maxdens.core.engine.Archive;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The shape of a chain's cloud of states: a {@link Student}, in the chart that it suits best. */
public final class Ellipsoid<S> {
  /** Beyond this, warm-up cannot fix a covariance, and memory would not be linear. */
  public static final int MOST_DIMENSIONS = 128;

  private final List<Chart<S>> charts;

  /** By chart. */
  private final @Nullable Student[] students;

  private int chosen;

  /** Starts with no shape. */
  public Ellipsoid(List<Chart<S>> charts) {
    this(charts, new Student[charts.size()]);
  }

  private Ellipsoid(List<Chart<S>> charts, @Nullable Student[] students) {
    this.charts = charts;
    this.students = students;
  }

  /** Returns a view of the fit in the first chart, which follows this one's learning. */
  Ellipsoid<S> inFirstChart() {
    return new Ellipsoid<>(charts, students);
  }

  /** Fits {@code states} in each chart, and chooses the fit that wraps them most tightly. */
  public void learn(List<S> states) {
    Arrays.fill(students, null);
    double leastVolume = Double.POSITIVE_INFINITY;
    for (int c = 0; c < charts.size(); c++) {
      Chart<S> chart = charts.get(c);
      int size = chart.coordinates(states.get(0)).length;
      if (size > MOST_DIMENSIONS || states.size() < Student.LEAST_POINTS) {
        continue;
      }
      double[][] points = new double[states.size()][];
      double logJacobian = 0;
      for (int k = 0; k < points.length; k++) {
        points[k] = chart.coordinates(states.get(k));
        logJacobian += chart.logJacobian(states.get(k));
      }
      Student fit = Student.fit(points);
      students[c] = fit;
      if (fit != null) {
        double volume = fit.logVolume() + logJacobian / points.length;
        if (volume < leastVolume) {
          leastVolume = volume;
          chosen = c;
        }
      }
    }
  }

  boolean isFitted() {
    return students[chosen] != null;
  }

  Chart<S> chart() {
    return charts.get(chosen);
  }

  Student student() {
    return Objects.requireNonNull(students[chosen]);
  }

  /** Saves or restores the fit. */
  public void exchange(Archive archive) {
    chosen = archive.exchange(chosen);
    Arrays.setAll(students, c -> Student.exchange(students[c], archive));
  }
}
