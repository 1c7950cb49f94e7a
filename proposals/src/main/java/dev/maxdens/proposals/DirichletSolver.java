package dev.maxdens.proposals;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Roots;
import dev.maxdens.core.support.Text;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Dirichlet parameters by each method. Both have a path of solutions from concentrated to diffuse:
 * α c for the mean, and ψ(aᵢ) = log cᵢ + λ for maximum density. A concentration is a root along
 * that path. So is any other scale for the mean, while for maximum density that root is where the
 * {@link DensityAscent} starts.
 */
final class DirichletSolver {
  private static final double LOG_LARGEST_CONCENTRATION = Math.log(1e15);

  private DirichletSolver() {}

  /** Returns null if the scale cannot be reached. */
  static @Nullable Dirichlet solve(Method method, Simplex location, Scale scale) {
    double[] shapes = shapes(method, location, scale);
    return shapes == null ? null : Dirichlet.of(shapes);
  }

  private static double @Nullable [] shapes(Method method, Simplex location, Scale scale) {
    Constraint constraint = scale.forDirichlet();
    double[] logs = location.logs();
    double[] values = location.values();
    if (constraint == null) {
      return method == Method.MEAN
          ? scaled(values, scale.value)
          : byConcentration(logs, scale.value);
    }
    DoubleFunction<double[]> path =
        method == Method.MEAN ? t -> scaled(values, Math.exp(t)) : t -> roughPath(logs, values, t);
    double[] unused = new double[logs.length];
    DoubleUnaryOperator miss = t -> constraint.evaluate(path.apply(t), unused);

    double high = LOG_LARGEST_CONCENTRATION;
    double missHigh = miss.applyAsDouble(high);
    if (scale.kind == Scale.Kind.COSINE_ERROR
        ? missHigh > 0
        : scale.kind == Scale.Kind.KL_FROM_UNIFORM && missHigh < 0) {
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
  static String reach(Method method, Simplex location, Scale scale) {
    if (scale.kind != Scale.Kind.COSINE_ERROR) {
      return " with a concentration up to 1e15";
    }
    // The error is largest as the concentration goes to 0, and then at the uniform mean.
    Simplex mean = method == Method.MEAN ? location : Simplex.uniform(location.size());
    double largest =
        Math.exp(
            new CosineError(1).evaluate(scaled(mean.values(), 1e-20), new double[location.size()]));
    return scale.value < largest
        ? " with a concentration up to 1e15"
        : ", where the cosine error must be below " + Text.number(largest);
  }

  private static double[] byConcentration(double[] logs, double concentration) {
    double[] shapes = new double[logs.length];
    DoubleUnaryOperator logExcess =
        lambda -> {
          double sum = 0;
          for (int i = 0; i < shapes.length; i++) {
            shapes[i] = Gammas.inverseDigamma(Math.min(logs[i] + lambda, 600));
            sum += shapes[i];
          }
          return Math.log(sum / concentration);
        };
    double start = Gammas.digamma(concentration / logs.length) + Math.log(logs.length);
    double excess =
        logExcess.applyAsDouble(Roots.near(logExcess, start, 1 + 1e-9 * Math.abs(start)));
    return scaled(shapes, Math.exp(-excess));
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
