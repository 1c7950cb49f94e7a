package dev.maxdens.proposals.vector;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.engine.Tuning;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * An approximation of the posterior from a chain's draws: a multivariate {@link Student} t, fitted
 * in whichever of several parameterisations ({@link Chart}s) suits it best.
 */
public final class Ellipsoid<S> implements Adaptation {
  /**
   * The largest dimension that is fitted. Above it, warm-up is too short to estimate a covariance
   * matrix, and memory would no longer be linear in the dimension.
   */
  public static final int MOST_DIMENSIONS = 128;

  /**
   * The log likelihood that each number fitted by a chart must gain. It is Akaike's penalty, for
   * draws of which every second or so is independent.
   */
  private static final double PENALTY = 2;

  /**
   * With fewer draws for each dimension, the fit's noise costs its proposals over a tenth of their
   * efficiency.
   */
  private static final int ENOUGH_DRAWS = 150;

  private final List<Chart<S>> charts;

  /** The fit in each chart, or null where there is none. */
  private final @Nullable Student[] students;

  private int chosen;
  private int drawsInFit;
  private boolean needsMoreDraws;

  /** Creates an approximation that has not yet been fitted. */
  public Ellipsoid(List<Chart<S>> charts) {
    this(charts, new Student[charts.size()]);
  }

  private Ellipsoid(List<Chart<S>> charts, @Nullable Student[] students) {
    this.charts = charts;
    this.students = students;
  }

  /**
   * Returns a view that always uses the first chart. It shares this object's fits, and so is
   * updated with it.
   */
  Ellipsoid<S> inFirstChart() {
    return new Ellipsoid<>(charts, students);
  }

  /**
   * Fits a t to {@code states} in each chart, and chooses the fit with the smallest volume after
   * allowing for the chart's Jacobian.
   */
  public void learn(List<S> states) {
    boolean growing = states.size() >= Tuning.USEFUL_GROWTH * drawsInFit;
    drawsInFit = states.size();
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
      needsMoreDraws = growing && points.length < ENOUGH_DRAWS * size;

      if (fit != null) {
        double volume =
            fit.logVolume() + (logJacobian + PENALTY * chart.fittedNumbers()) / points.length;
        if (volume < leastVolume) {
          leastVolume = volume;
          chosen = c;
        }
      }
    }
  }

  /**
   * Returns a random walk along the {@code size} columns of the fit's Cholesky factor. They are
   * uncorrelated, so one of them runs along any straight ridge, however thin.
   */
  public Move<S> walk(int size, String name) {
    return new RandomWalk<>(size > MOST_DIMENSIONS ? 0 : size, Tally.exploratory(name)) {
      @Override
      protected boolean offer(
          Position<S> position, int d, double length, UniformRandomProvider random) {
        double[] from = chart().coordinates(position.state());
        return chart().offer(position, student().along(d, from, length), 0, random);
      }

      @Override
      public boolean isReady() {
        return isFitted();
      }
    };
  }

  @Override
  public boolean needsMoreDraws() {
    return needsMoreDraws;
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

  @Override
  public void exchange(Archive archive) {
    chosen = archive.exchange(chosen);
    drawsInFit = archive.exchange(drawsInFit);
    needsMoreDraws = archive.exchange(needsMoreDraws);

    Arrays.setAll(students, c -> Student.exchange(students[c], archive));
  }
}
