package dev.maxdens.proposals.solvers;

import static dev.maxdens.core.support.Vectors.dot;
import static dev.maxdens.core.support.Vectors.plus;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.proposals.Constraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Climbs a Dirichlet's log density at a location along the surface where a constraint holds, in
 * O(K) an iteration. The direction is the paper's Newton step, corrected by L-BFGS for the
 * curvature of the constraint, which that step ignores. Every iterate is pulled back onto the
 * surface, and is kept only if the density has not fallen.
 */
final class DensityAscent {
  private static final int MOST_ITERATIONS = 1000;
  private static final int MEMORY = 6;
  private static final double STEP_TOLERANCE = 1e-10;
  private static final double CONSTRAINT_TOLERANCE = 1e-10;

  /** A point on the surface, with the gradients of the log density and of the constraint. */
  private final class Point {
    final double[] shapes;
    final double[] normal;
    final double miss;
    final double[] gradient;
    final double logDensity;
    final double roundingError;

    Point(double[] shapes, double[] normal, double miss) {
      this.shapes = shapes;
      this.normal = normal;
      this.miss = miss;
      double sum = Arrays.stream(shapes).sum();
      double digammaSum = Gammas.digamma(sum);
      double density = Gammas.logGamma(sum);
      gradient = new double[shapes.length];
      for (int i = 0; i < shapes.length; i++) {
        gradient[i] = logLocation[i] + digammaSum - Gammas.digamma(shapes[i]);
        density += shapes[i] * logLocation[i] - Gammas.logGamma(shapes[i]);
      }
      logDensity = density;
      roundingError =
          1e-13 * (shapes.length + Math.abs(density) + sum * (1 + Math.abs(Math.log(sum))));
    }
  }

  /** One past step, and the fall in the Lagrangian's gradient over it. */
  private static final class Secant {
    final double[] step;
    final double[] fall;
    final double curvature;

    Secant(Point from, Point to, double multiplier) {
      step = plus(to.shapes, -1, from.shapes);
      fall =
          plus(plus(from.gradient, -1, to.gradient), multiplier, plus(to.normal, -1, from.normal));
      curvature = dot(step, fall);
    }
  }

  private final double[] logLocation;
  private final Constraint constraint;
  private final List<Secant> history = new ArrayList<>();

  /** The share of a Newton step that the last secant bears out. */
  private double damping = 1;

  DensityAscent(double[] logLocation, Constraint constraint) {
    this.logLocation = logLocation;
    this.constraint = constraint;
  }

  /** Returns the shapes at the summit above {@code start}; null if the surface cannot be found. */
  double @Nullable [] from(double[] start) {
    Point point = ontoSurface(start, null);
    if (point == null) {
      return null;
    }
    Point previous = null;
    for (int iteration = 0; point != null && iteration < MOST_ITERATIONS; iteration++) {
      InverseHessian metric = new InverseHessian(point.shapes);
      double[] normal = point.normal;
      double[] across = metric.times(normal);
      double multiplier = dot(across, point.gradient) / dot(across, normal);
      UnaryOperator<double[]> tangent =
          vector -> plus(vector, -dot(normal, vector) / dot(normal, across), across);
      UnaryOperator<double[]> newton = gradient -> tangent.apply(metric.times(gradient));
      if (previous != null) {
        remember(new Secant(previous, point, multiplier), newton);
      }
      double[] direction =
          tangent.apply(
              direction(plus(point.gradient, -multiplier, normal), history.size(), newton));
      double length = relativeLength(direction, point.shapes);
      if (length < STEP_TOLERANCE) {
        return point.shapes;
      }
      previous = point;
      point = lineSearch(point, direction, Math.min(1, 1 / length), multiplier, metric);
    }
    throw new BadInputException(
        "the search for the maximum density did not converge; the constraint must be smooth, and its gradient exact");
  }

  private void remember(Secant secant, UnaryOperator<double[]> newton) {
    if (!(secant.curvature > 0)) {
      history.clear();
      return;
    }
    damping = Math.min(1, secant.curvature / Math.abs(dot(secant.fall, newton.apply(secant.fall))));
    history.add(secant);
    if (history.size() > MEMORY) {
      history.remove(0);
    }
  }

  /** L-BFGS's two loops, as one recursion over the first {@code depth} secants. */
  private double[] direction(double[] gradient, int depth, UnaryOperator<double[]> newton) {
    if (depth == 0) {
      return plus(new double[gradient.length], damping, newton.apply(gradient));
    }
    Secant secant = history.get(depth - 1);
    double weight = dot(secant.step, gradient) / secant.curvature;
    double[] inner = direction(plus(gradient, -weight, secant.fall), depth - 1, newton);
    return plus(inner, weight - dot(secant.fall, inner) / secant.curvature, secant.step);
  }

  private @Nullable Point lineSearch(
      Point from, double[] direction, double longest, double multiplier, InverseHessian metric) {
    for (double fraction = longest; fraction > 1e-9 * longest; fraction /= 3) {
      Point to = ontoSurface(moved(from.shapes, fraction, direction), metric);
      if (to != null
          && to.logDensity - from.logDensity - multiplier * (to.miss - from.miss)
              >= -from.roundingError) {
        return to;
      }
    }
    return null;
  }

  /**
   * Newton's method on the constraint alone, in {@code metric} or, if null, in each point's own.
   */
  private @Nullable Point ontoSurface(double[] start, @Nullable InverseHessian metric) {
    double[] shapes = start;
    double lastMiss = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < (metric == null ? 200 : 12); iteration++) {
      double[] normal = new double[shapes.length];
      double miss = constraint.evaluate(shapes, normal);
      // Go on while it helps: to rounding, which differs from one constraint to the next.
      if (Math.abs(miss) < 1e-14
          || (Math.abs(miss) < CONSTRAINT_TOLERANCE && Math.abs(miss) > lastMiss / 4)) {
        return new Point(shapes, normal, miss);
      }
      lastMiss = Math.abs(miss);
      double[] across = (metric == null ? new InverseHessian(shapes) : metric).times(normal);
      double factor = -miss / dot(across, normal);
      double length = Math.abs(factor) * relativeLength(across, shapes);
      if (!Double.isFinite(length)) {
        return null;
      }
      shapes = moved(shapes, factor / Math.max(1, length), across);
    }
    return null;
  }

  /** Steps so that a shape can grow or shrink but never reach 0; to second order, in its log. */
  private static double[] moved(double[] shapes, double factor, double[] direction) {
    double[] moved = new double[shapes.length];
    for (int i = 0; i < moved.length; i++) {
      double step = factor * direction[i];
      moved[i] = shapes[i] * ((2 * shapes[i] + step) / (2 * shapes[i] - step));
    }
    return moved;
  }

  private static double relativeLength(double[] direction, double[] shapes) {
    double length = 0;
    for (int i = 0; i < shapes.length; i++) {
      length = Math.max(length, Math.abs(direction[i] / shapes[i]));
    }
    return length;
  }
}
