package dev.maxdens.benchmarks.posteriors;

import static dev.maxdens.models.Families.cauchy;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfCauchy;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.multiNormal;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poissonLog;
import static dev.maxdens.models.Families.uniform;

import dev.maxdens.models.Model;

/** The benchmark's models with a latent process, all centred. */
final class Processes {
  private static final double JITTER = 1e-10;

  private Processes() {}

  static void volatility(Model model, double[] y) {
    var mu = model.parameter("mu", cauchy(0, 10));
    var phi = model.parameter("phi", uniform(-1, 1));
    var sigma = model.parameter("sigma", halfCauchy(5));
    var h =
        model.each(
            "h",
            y.length,
            (t, v) ->
                t == 0
                    ? normal(v.get(mu), v.get(sigma) / Math.sqrt(1 - v.get(phi) * v.get(phi)))
                    : normal(
                        v.get(mu) + v.get(phi) * (v.earlier(t - 1) - v.get(mu)), v.get(sigma)));
    model.observe("y", y, (t, v) -> normal(0, Math.exp(v.get(h, t) / 2)));
  }

  static void gpCounts(Model model, double[] x, int[] k) {
    var rho = model.parameter("rho", gamma(25, 4));
    var alpha = model.parameter("alpha", halfNormal(2));
    var f =
        model.parameter(
            "f", v -> multiNormal(new double[x.length], covariance(x, v.get(alpha), v.get(rho))));
    model.observe("k", k, (n, v) -> poissonLog(v.get(f, n)));
  }

  private static double[][] covariance(double[] x, double amplitude, double length) {
    double[][] covariance = new double[x.length][x.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j <= i; j++) {
        double distance = (x[i] - x[j]) / length;
        covariance[i][j] =
            amplitude * amplitude * Math.exp(-distance * distance / 2) + (i == j ? JITTER : 0);
        covariance[j][i] = covariance[i][j];
      }
    }
    return covariance;
  }
}
