package dev.maxdens.proposals.solvers;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Roots;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.proposals.Constraint;
import dev.maxdens.proposals.Method;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Dirichlet parameters by each method. Both have a path of solutions from concentrated to diffuse:
 * α c for the mean, and ψ(aᵢ) = log cᵢ + λ for maximum density. A concentration is a root along
 * that path. So is any other scale for the mean, while for maximum density that root is where the
 * {@link DensityAscent} starts.
 */
public final class DirichletSolver {
  private static final double LOG_LARGEST_CONCENTRATION = Math.log(1e15);

  private DirichletSolver() {}

  /** Returns null if the scale cannot be reached. */
  public static @Nullable Dirichlet solve(Method method, Simplex location, Spread scale) {
    double[] shapes = shapes(method, location, scale);
    return shapes == null ? null : Dirichlet.of(shapes);
  }

  private static double @Nullable [] shapes(Method method, Simplex location, Spread scale) {
    Constraint constraint = scale.constraint();
    double[] logs = location.logs();
    double[] values = location.values();
    if (constraint == null) {
      return method == Method.MEAN
          ? scaled(values, scale.value())
          : byConcentration(logs, values, scale.value());
    }
    DoubleFunction<double[]> path =
        method == Method.MEAN ? t -> scaled(values, Math.exp(t)) : t -> roughPath(logs, values, t);
    double[] unused = new double[logs.length];
    DoubleUnaryOperator miss = t -> constraint.evaluate(path.apply(t), unused);

    double high = LOG_LARGEST_CONCENTRATION;
    double missHigh = miss.applyAsDouble(high);
    if (scale.kind() == Spread.Kind.COSINE_ERROR
        ? missHigh > 0
        : scale.kind() == Spread.Kind.KL_FROM_UNIFORM && missHigh < 0) {
      return null;
    }
    double nearest = 0;
    double nearestMiss = Double.POSITIVE_INFINITY;
    while (high > (method == Method.MEAN ? -40 : -1e12)) {
      double low = high - (method == Method.MEAN ? 0.1 : Math.max(1.5, -high));
      double missLow = miss.applyAsDouble(low);
      if (missLow * missHigh <= 0) {
        double[] root = path.apply(Roots.between(miss, low, high));
        return method == Method.MEAN ? root : new DensityAscent(logs, constraint).from(root);
      }
      if (Math.abs(missLow) < nearestMiss) {
        nearest = low;
        nearestMiss = Math.abs(missLow);
      }
      high = low;
      missHigh = missLow;
    }
    return method == Method.MEAN
        ? null
        : new DensityAscent(logs, constraint).from(path.apply(nearest));
  }

  /** Returns a clause that says what can be reached, where that is known. */
  public static String reach(Method method, Simplex location, Spread scale) {
    if (scale.kind() == Spread.Kind.KL_FROM_UNIFORM && method == Method.MEAN) {
      return ": every Dirichlet with this mean diverges more, or else it would take a concentration over 1e15";
    }
    if (scale.kind() != Spread.Kind.COSINE_ERROR) {
      return " with a concentration up to 1e15";
    }
    // The error is largest as the concentration goes to 0, and then at the uniform mean.
    Simplex mean = method == Method.MEAN ? location : Simplex.uniform(location.size());
    double largest =
        Math.exp(
            new CosineError(1).evaluate(scaled(mean.values(), 1e-20), new double[location.size()]));
    return scale.value() < largest
        ? " with a concentration up to 1e15"
        : ", where the cosine error must be below " + Text.number(largest);
  }

  /** Newton's method in λ and the shapes together, from the root along the rough path. */
  private static double[] byConcentration(double[] logs, double[] values, double concentration) {
    double start = Gammas.digamma(concentration / logs.length) + Math.log(logs.length);
    double lambda =
        Roots.near(
            t -> Math.log(Vectors.sum(roughPath(logs, values, Math.min(t, 600))) / concentration),
            start,
            1 + 1e-9 * Math.abs(start));
    double[] shapes = roughPath(logs, values, lambda);
    double[] residuals = new double[shapes.length];
    double[] slopes = new double[shapes.length];
    for (int iteration = 0; iteration < 50; iteration++) {
      for (int i = 0; i < shapes.length; i++) {
        residuals[i] = Gammas.digamma(shapes[i]) - logs[i] - lambda;
        slopes[i] = 1 / Gammas.trigamma(shapes[i]);
      }
      double shift =
          (concentration - Vectors.sum(shapes) + Vectors.dot(residuals, slopes))
              / Vectors.sum(slopes);
      lambda += shift;
      double largestChange = 0;
      for (int i = 0; i < shapes.length; i++) {
        double change = (shift - residuals[i]) * slopes[i];
        largestChange = Math.max(largestChange, Math.abs(change / shapes[i]));
        shapes[i] = Math.max(shapes[i] + change, shapes[i] / 2);
      }
      if (largestChange < 1e-8) { // The next step would be 1e-16.
        return scaled(shapes, 1);
      }
    }
    throw new ArithmeticException("no convergence at concentration " + concentration);
  }

  private static double[] roughPath(double[] logs, double[] values, double lambda) {
    double factor = Math.exp(lambda);
    double[] shapes = new double[logs.length];
    for (int i = 0; i < shapes.length; i++) {
      shapes[i] = Gammas.roughInverseDigamma(logs[i] + lambda, factor * values[i]);
    }
    return shapes;
  }

  private static double[] scaled(double[] values, double factor) {
    double[] shapes = new double[values.length];
    for (int i = 0; i < shapes.length; i++) {
      shapes[i] = Math.max(factor * values[i], BetaSolver.SMALLEST_SHAPE);
    }
    return shapes;
  }
}
