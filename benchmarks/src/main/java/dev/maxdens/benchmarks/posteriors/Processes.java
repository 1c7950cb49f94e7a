package dev.maxdens.benchmarks.posteriors;

import static dev.maxdens.models.Families.cauchy;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfCauchy;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poissonLog;
import static dev.maxdens.models.Families.uniform;

import dev.maxdens.models.Block;
import dev.maxdens.models.Model;
import java.util.ArrayList;
import java.util.List;

/** The benchmark's models with a latent process, all centred. */
final class Processes {
  private static final double JITTER = 1e-10;

  private Processes() {}

  static void volatility(Model model, double[] y) {
    var mu = model.parameter("mu", cauchy(0, 10));
    var phi = model.parameter("phi", uniform(-1, 1));
    var sigma = model.parameter("sigma", halfCauchy(5));
    List<Block<Double>> h = new ArrayList<>();
    h.add(
        model.parameter(
            "h[1]", v -> normal(v.get(mu), v.get(sigma) / Math.sqrt(1 - v.get(phi) * v.get(phi)))));
    for (int t = 1; t < y.length; t++) {
      Block<Double> last = h.get(t - 1);
      h.add(
          model.parameter(
              "h[" + (t + 1) + "]",
              v -> normal(v.get(mu) + v.get(phi) * (v.get(last) - v.get(mu)), v.get(sigma))));
    }
    model.observe("y", y, (t, v) -> normal(0, Math.exp(v.get(h.get(t)) / 2)));
  }

  static void gpCounts(Model model, double[] x, int[] k) {
    var rho = model.parameter("rho", gamma(25, 4));
    var alpha = model.parameter("alpha", halfNormal(2));
    var f = model.reals("f", new double[x.length]);
    model.term(v -> gaussianProcess(v.get(f), x, v.get(alpha), v.get(rho)));
    model.observe("k", k, (n, v) -> poissonLog(v.get(f, n)));
  }

  /**
   * The log density of f, up to a constant, by the Cholesky factor of its covariance, row by row.
   */
  private static double gaussianProcess(double[] f, double[] x, double amplitude, double length) {
    double[][] factor = new double[x.length][x.length];
    double[] z = f.clone();
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j <= i; j++) {
        double distance = (x[i] - x[j]) / length;
        double entry =
            amplitude * amplitude * Math.exp(-distance * distance / 2) + (i == j ? JITTER : 0);
        for (int m = 0; m < j; m++) {
          entry -= factor[i][m] * factor[j][m];
        }
        if (i == j && !(entry > 0)) {
          return Double.NEGATIVE_INFINITY;
        }
        factor[i][j] = i == j ? Math.sqrt(entry) : entry / factor[j][j];
        z[i] = i == j ? z[i] / factor[i][i] : z[i] - factor[i][j] * z[j];
      }
      sum -= z[i] * z[i] / 2 + Math.log(factor[i][i]);
    }
    return sum;
  }
}
