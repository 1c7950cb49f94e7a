package dev.maxdens.models.moves;

import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.geometry.Differences;
import dev.maxdens.models.geometry.Factor;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * One no-U-turn trajectory (Hoffman and Gelman, 2014), with its point chosen by weight (Betancourt,
 * 2017). Leapfrog steps keep volume and can be retraced under any force that is a fixed function of
 * the position. So the choice is exact however rough the slopes are, at kinks too; a wall ends it.
 */
final class Trajectory {
  /** A metric that needs more doublings than this is too poor to be worth them. */
  static final int MOST_DOUBLINGS = 7;

  /** A rise in energy that only an unstable integration makes. */
  private static final double DIVERGENCE = 1000;

  /** A position, with its momentum and force in the metric's standard coordinates. */
  private static final class Point {
    final double[] position;
    final double[] momentum;
    final double[] force;
    final double logDensity;

    Point(double[] position, double[] momentum, double[] force, double logDensity) {
      this.position = position;
      this.momentum = momentum;
      this.force = force;
      this.logDensity = logDensity;
    }

    double energy() {
      return Vectors.dot(momentum, momentum) / 2 - logDensity;
    }
  }

  /** A stretch of the trajectory, in the order in which it was made. */
  private static final class Stretch {
    Point first;
    Point last;
    Point chosen;
    double[] momenta;
    double logWeight;

    Stretch(Point only, double logWeight) {
      first = only;
      last = only;
      chosen = only;
      momenta = only.momentum;
      this.logWeight = logWeight;
    }
  }

  private final Differences differences;
  private final double[] gradientSteps;
  private final Factor metric;
  private final UniformRandomProvider random;
  private double firstEnergy;
  private double acceptances;
  private int steps;
  private boolean diverged;
  private boolean reachedDepthLimit;
  private double change;

  /** The differences must have followed the chain. */
  Trajectory(
      Differences differences,
      double[] gradientSteps,
      Factor metric,
      UniformRandomProvider random) {
    this.differences = differences;
    this.gradientSteps = gradientSteps;
    this.metric = metric;
    this.random = random;
  }

  /** Returns the position chosen, which may be {@code start} itself. */
  double[] from(double[] start, double stepSize) {
    double logDensity = differences.logDensity(start);
    if (logDensity == Double.NEGATIVE_INFINITY) {
      return start;
    }
    Point origin =
        new Point(start, Variates.normals(start.length, random), force(start), logDensity);
    firstEnergy = origin.energy();
    Stretch whole = new Stretch(origin, 0);
    double step = stepSize;
    boolean goesOn = true;
    for (int depth = 0; depth < MOST_DOUBLINGS && goesOn; depth++) {
      if (random.nextBoolean()) {
        Point first = whole.first;
        whole.first = whole.last;
        whole.last = first;
        step = -step;
      }
      Stretch next = grow(whole.last, depth, step);
      if (next == null) {
        break;
      }
      // To favour the new half takes the chain further, and is as exact.
      if (MetropolisHastings.accepts(next.logWeight - whole.logWeight, random)) {
        whole.chosen = next.chosen;
      }
      goesOn = join(whole, next);
      reachedDepthLimit = goesOn && depth == MOST_DOUBLINGS - 1;
    }
    change = whole.chosen.logDensity - logDensity;
    return whole.chosen.position;
  }

  /** Returns 2^depth more points; null if they meet a wall, diverge or turn back. */
  private @Nullable Stretch grow(Point from, int depth, double step) {
    if (depth == 0) {
      return leapfrog(from, step);
    }
    Stretch near = grow(from, depth - 1, step);
    Stretch far = near == null ? null : grow(near.last, depth - 1, step);
    if (near == null || far == null || !join(near, far)) {
      return null;
    }
    if (MetropolisHastings.accepts(far.logWeight - near.logWeight, random)) {
      near.chosen = far.chosen;
    }
    return near;
  }

  /**
   * Extends {@code near} by {@code far}, and returns whether that has not turned back, even across
   * the seam.
   */
  private static boolean join(Stretch near, Stretch far) {
    double[] momenta = Vectors.plus(near.momenta, 1, far.momenta);
    boolean goesOn =
        spreads(momenta, near.first, far.last)
            && (near.first == near.last
                || (spreads(
                        Vectors.plus(near.momenta, 1, far.first.momentum), near.first, far.first)
                    && spreads(
                        Vectors.plus(far.momenta, 1, near.last.momentum), near.last, far.last)));
    near.momenta = momenta;
    near.last = far.last;
    near.logWeight = Logs.sum(near.logWeight, far.logWeight);
    return goesOn;
  }

  private static boolean spreads(double[] momenta, Point one, Point other) {
    return Vectors.dot(momenta, one.momentum) > 0 && Vectors.dot(momenta, other.momentum) > 0;
  }

  private @Nullable Stretch leapfrog(Point from, double step) {
    double[] momentum = Vectors.plus(from.momentum, step / 2, from.force);
    double[] position = Vectors.plus(from.position, step, metric.colour(momentum.clone()));
    double logDensity = differences.logDensity(position);
    if (logDensity == Double.NEGATIVE_INFINITY) {
      // A shorter step would meet the same wall, so only a trajectory that got nowhere counts
      // against it.
      steps = Math.max(steps, 1);
      return null;
    }
    double[] force = force(position);
    Vectors.add(momentum, step / 2, force);
    Point to = new Point(position, momentum, force, logDensity);
    double logWeight = firstEnergy - to.energy();
    steps++;
    diverged = !(logWeight > -DIVERGENCE);
    acceptances += diverged ? 0 : Math.exp(Math.min(0, logWeight));
    return diverged ? null : new Stretch(to, logWeight);
  }

  private double[] force(double[] position) {
    return metric.whitenGradient(differences.gradient(position, gradientSteps));
  }

  /** Returns by how much the differences' log density is higher at the point chosen. */
  double change() {
    return change;
  }

  /** Returns the number of leapfrog steps. */
  int steps() {
    return steps;
  }

  /** Returns the mean chance that its points would have been accepted. */
  double acceptance() {
    return acceptances / Math.max(1, steps);
  }

  /** Whether it was cut off before it turned back. */
  boolean reachedDepthLimit() {
    return reachedDepthLimit;
  }

  boolean hasDiverged() {
    return diverged;
  }
}
