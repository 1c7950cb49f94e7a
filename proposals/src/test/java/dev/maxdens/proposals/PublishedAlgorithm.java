package dev.maxdens.proposals;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Gammas;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Algorithm 1 of Xue, Zito and Miller as published: damped Newton steps on the dense system. */
public final class PublishedAlgorithm {
  private static final double TOLERANCE = 1e-8;
  private static final int RESTARTS = 5;

  private PublishedAlgorithm() {}

  public static Constraint concentration(double alpha) {
    return (a, gradient) -> {
      Arrays.fill(gradient, 1 / alpha);
      return Arrays.stream(a).sum() / alpha - 1;
    };
  }

  public static Constraint cosineError(double kappa) {
    return (a, gradient) -> {
      double s1 = Arrays.stream(a).sum();
      double s2 = Arrays.stream(a).map(x -> x * x).sum();
      double s3 = Arrays.stream(a).map(x -> x * x * x).sum();
      Arrays.setAll(
          gradient,
          j ->
              1 / s1
                  - 1 / (1 + s1)
                  - 2 * a[j] / s2
                  + (1 - (3 * a[j] * a[j] * s2 - 2 * a[j] * s3) / (s2 * s2)) / (s1 - s3 / s2));
      return Math.log(s1 * (s1 - s3 / s2) / (2 * (1 + s1) * s2 * kappa));
    };
  }

  public static Dirichlet solve(Simplex c, Constraint constraint) {
    for (int restart = 0; restart <= RESTARTS; restart++) {
      double[] a = Arrays.stream(c.values()).map(value -> 10 * (value + 1) / 2).toArray();
      for (int iteration = 0; iteration < 100 * Math.pow(5, restart); iteration++) {
        if (step(a, c, constraint, 0.5 / Math.pow(5, restart)) < TOLERANCE) {
          return Dirichlet.of(a);
        }
      }
    }
    throw new ArithmeticException("the published algorithm did not converge");
  }

  /** Updates {@code a}, and returns the paper's measure of convergence. */
  private static double step(double[] a, Simplex c, Constraint constraint, double damping) {
    int size = a.length;
    double sum = Arrays.stream(a).sum();
    double digammaSum = Gammas.digamma(sum);
    double[] jacobian = new double[size];
    double h = constraint.evaluate(a, jacobian);
    DMatrixRMaj system = new DMatrixRMaj(size + 1, size + 1);
    DMatrixRMaj right = new DMatrixRMaj(size + 1, 1);
    system.fill(-Gammas.trigamma(sum));
    for (int i = 0; i < size; i++) {
      system.add(i, i, Gammas.trigamma(a[i]));
      system.set(i, size, jacobian[i]);
      system.set(size, i, jacobian[i]);
      right.set(i, c.log(i) + digammaSum - Gammas.digamma(a[i]));
    }
    system.set(size, size, 0);
    right.set(size, -h);
    DMatrixRMaj delta = new DMatrixRMaj(size + 1, 1);
    CommonOps_DDRM.solve(system, right, delta);
    double change = Math.abs(h);
    for (int i = 0; i < size; i++) {
      double next = a[i] + damping * delta.get(i);
      next = next <= 0 ? a[i] / 2 : next;
      change += Math.abs(next / a[i] - 1);
      a[i] = next;
    }
    return change;
  }
}
