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
 * One trajectory of the no-U-turn sampler (Hoffman and Gelman, 2014), with multinomial sampling of
 * its points (Betancourt, 2017). Leapfrog steps preserve volume and are reversible under any force
 * that is a fixed function of the position. The sampler therefore remains exact however inaccurate
 * the gradients are, even where the density is not differentiable. A trajectory ends if it reaches
 * the boundary of the support.
 */
final class Trajectory {
  /**
   * The maximum tree depth. A metric that needs more doublings is too poor to justify their cost.
   */
  static final int MOST_DOUBLINGS = 7;

  /**
   * The energy error that counts as a divergence. Only an unstable integration produces one so
   * large.
   */
  private static final double DIVERGENCE = 1000;

  /**
   * A position, with its momentum and force (the gradient) in the coordinates that the metric
   * whitens.
   */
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

  /** A subtree of the trajectory. Its first and last points are in the order of integration. */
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

  /**
   * The caller must already have called {@code differences.follow} with the chain's current state.
   */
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
      // Biased progressive sampling: favouring the new half moves the chain further, and is equally
      // valid.
      if (MetropolisHastings.accepts(next.logWeight - whole.logWeight, random)) {
        whole.chosen = next.chosen;
      }
      goesOn = join(whole, next);
      reachedDepthLimit = goesOn && depth == MOST_DOUBLINGS - 1;
    }
    change = whole.chosen.logDensity - logDensity;
    return whole.chosen.position;
  }

  /**
   * Builds a subtree of 2^depth further points. Returns null if it leaves the support, diverges or
   * makes a U-turn.
   */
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
   * Extends {@code near} by {@code far}, and returns whether there is no U-turn, either over the
   * whole or across the join between the two.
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
      // A smaller step size would reach the same boundary of the support, so this lowers the
      // acceptance statistic only if the trajectory has made no step at all.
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

  /**
   * Returns the change in log density from the start to the chosen point, as {@link Differences}
   * computes it.
   */
  double change() {
    return change;
  }

  /** Returns the number of leapfrog steps. */
  int steps() {
    return steps;
  }

  /** Returns the mean Metropolis acceptance probability of its points. */
  double acceptance() {
    return acceptances / Math.max(1, steps);
  }

  /** Whether it reached the maximum tree depth before making a U-turn. */
  boolean reachedDepthLimit() {
    return reachedDepthLimit;
  }

  boolean hasDiverged() {
    return diverged;
  }
}
