package dev.maxdens.benchmarks.posteriors;

import static dev.maxdens.models.Families.bernoulliLogit;
import static dev.maxdens.models.Families.binomialLogit;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.flat;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfCauchy;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.halfStudentT;
import static dev.maxdens.models.Families.lkj;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.multiNormalCholesky;
import static dev.maxdens.models.Families.multinomial;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poissonLog;
import static dev.maxdens.models.Families.studentT;
import static dev.maxdens.models.Families.truncated;
import static dev.maxdens.models.Families.uniform;

import dev.maxdens.core.Continuous;
import dev.maxdens.models.Model;
import dev.maxdens.models.Predictor;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The benchmark's regressions and models of random effects, all centred. */
final class Effects {
  private Effects() {}

  static void earnings(Model model, Data data) {
    double[] height = data.reals("height");
    double[] male = data.reals("male");
    var beta = model.each("beta", 4, flat());
    var sigma = model.parameter("sigma", truncated(flat(), 0, Double.POSITIVE_INFINITY));
    model.observe(
        "log_earn",
        Arrays.stream(data.reals("earn")).map(Math::log).toArray(),
        (n, v) ->
            normal(
                v.get(beta, 0)
                    + v.get(beta, 1) * height[n]
                    + (v.get(beta, 2) + v.get(beta, 3) * height[n]) * male[n],
                v.get(sigma)));
  }

  /** The predictor is written out, as most users first write it. */
  static void largeLogistic(Model model, Data data) {
    double[][] x = data.matrix("x", 3);
    int[] group = data.indexes("group");
    var level = model.parameter("level", normal(0, 5));
    var slope = model.each("slope", 3, normal(0, 2));
    var sd = model.parameter("sd", halfNormal(1));
    var effect = model.each("effect", data.count("G"), (g, v) -> normal(0, v.get(sd)));
    model.observe(
        "y",
        data.ints("y"),
        (i, v) -> {
          double logit = v.get(level) + v.get(effect, group[i]);
          for (int k = 0; k < 3; k++) {
            logit += v.get(slope, k) * x[i][k];
          }
          return bernoulliLogit(logit);
        });
  }

  static void siteCounts(Model model, Data data) {
    int[] site = data.indexes("obssite");
    var mu = model.parameter("mu_alpha", normal(0, 10));
    var sd = model.parameter("sd_alpha", uniform(0, 5));
    var alpha = model.each("alpha", data.count("nsite"), (i, v) -> normal(v.get(mu), v.get(sd)));
    model.observe("obs", data.ints("obs"), (n, v) -> poissonLog(v.get(alpha, site[n])));
  }

  static void siteYears(Model model, Data data) {
    int[] site = data.indexes("obssite");
    int[] year = data.indexes("obsyear");
    var mu = model.parameter("mu", normal(0, 10));
    var sdAlpha = model.parameter("sd_alpha", halfNormal(5));
    var sdEps = model.parameter("sd_eps", halfNormal(5));
    var eps = model.each("eps", data.count("nyear"), (i, v) -> normal(0, v.get(sdEps)));
    var alpha = model.each("alpha", data.count("nsite"), (i, v) -> normal(0, v.get(sdAlpha)));
    model.observe(
        "obs",
        data.ints("obs"),
        (n, v) -> poissonLog(v.get(mu) + v.get(alpha, site[n]) + v.get(eps, year[n])));
  }

  static void seeds(Model model, Data data) {
    double[] x1 = data.reals("x1");
    double[] x2 = data.reals("x2");
    int[] sown = data.ints("N");
    var alpha0 = model.parameter("alpha0", normal(0, 1000));
    var alpha1 = model.parameter("alpha1", normal(0, 1000));
    var alpha2 = model.parameter("alpha2", normal(0, 1000));
    var alpha12 = model.parameter("alpha12", normal(0, 1000));
    var tau = model.parameter("tau", gamma(0.001, 0.001));
    var b = model.each("b", sown.length, (i, v) -> normal(0, 1 / Math.sqrt(v.get(tau))));
    model.observe(
        "n",
        data.ints("n"),
        (i, v) -> {
          double fixed =
              v.get(alpha0)
                  + v.get(alpha1) * x1[i]
                  + (v.get(alpha2) + v.get(alpha12) * x1[i]) * x2[i];
          return binomialLogit(sown[i], fixed + v.get(b, i));
        });
    model.derived("sigma", v -> 1 / Math.sqrt(v.get(tau)));
  }

  static void rats(Model model, Data data) {
    int[] rat = data.indexes("rat");
    double[] age = Arrays.stream(data.reals("x")).map(x -> x - data.reals("xbar")[0]).toArray();
    Continuous positive = truncated(flat(), 0, Double.POSITIVE_INFINITY);
    var muAlpha = model.parameter("mu_alpha", normal(0, 100));
    var muBeta = model.parameter("mu_beta", normal(0, 100));
    var sigmaY = model.parameter("sigma_y", positive);
    var sigmaAlpha = model.parameter("sigma_alpha", positive);
    var sigmaBeta = model.parameter("sigma_beta", positive);
    var alpha =
        model.each("alpha", data.count("N"), (i, v) -> normal(v.get(muAlpha), v.get(sigmaAlpha)));
    var beta =
        model.each("beta", data.count("N"), (i, v) -> normal(v.get(muBeta), v.get(sigmaBeta)));
    model.observe(
        "y",
        data.reals("y"),
        (n, v) -> normal(v.get(alpha, rat[n]) + v.get(beta, rat[n]) * age[n], v.get(sigmaY)));
  }

  static void itemResponse(Model model, Data data) {
    int people = data.count("J");
    var sigmaTheta = model.parameter("sigma_theta", halfCauchy(2));
    var sigmaA = model.parameter("sigma_a", halfCauchy(2));
    var muB = model.parameter("mu_b", normal(0, 5));
    var sigmaB = model.parameter("sigma_b", halfCauchy(2));
    var theta = model.each("theta", people, (j, v) -> normal(0, v.get(sigmaTheta)));
    var a = model.each("a", data.count("I"), (i, v) -> logNormal(0, v.get(sigmaA)));
    var b = model.each("b", data.count("I"), (i, v) -> normal(v.get(muB), v.get(sigmaB)));
    model.observe(
        "y",
        data.table("y", people),
        (i, j, v) -> bernoulliLogit(v.get(a, i) * (v.get(theta, j) - v.get(b, i))));
  }

  static void composition(Model model, Data data) {
    int parts = data.count("K");
    int[][] counts = data.table("counts", parts);
    int[] totals = Arrays.stream(counts).mapToInt(row -> Arrays.stream(row).sum()).toArray();
    var alpha = model.each("alpha", parts, gamma(1, 0.1));
    var theta = model.each("theta", counts.length, (j, v) -> dirichlet(v.get(alpha)));
    model.observe("counts", counts, (j, v) -> multinomial(totals[j], v.get(theta, j)));
    model.recordOnly("alpha");
  }

  static void diamonds(Model model, Data data) {
    double[][] x = centred(data.matrix("X", data.count("K")));
    var b = model.each("b", x[0].length, normal(0, 1));
    var intercept = model.parameter("Intercept", studentT(3, 8, 10));
    var sigma = model.parameter("sigma", halfStudentT(3, 10));
    var mu = Predictor.of(x, b).plus(intercept);
    model.observe("Y", data.reals("Y"), (n, v) -> normal(v.get(mu, n), v.get(sigma)));
  }

  /** Drops the first column, which is all ones. */
  private static double[][] centred(double[][] x) {
    double[] means = new double[x[0].length];
    Arrays.setAll(means, k -> Arrays.stream(x).mapToDouble(row -> row[k]).sum() / x.length);
    return Arrays.stream(x)
        .map(row -> IntStream.range(1, row.length).mapToDouble(k -> row[k] - means[k]).toArray())
        .toArray(double[][]::new);
  }

  static void slopes(Model model, int groups, int[] group, double[] x, double[] y) {
    var mu = model.each("mu", 2, normal(0, 5));
    var tau = model.each("tau", 2, halfNormal(2.5));
    var omega = model.parameter("Omega", lkj(2, 2));
    var sigma = model.parameter("sigma", halfNormal(2.5));
    var b =
        model.each(
            "b",
            groups,
            (j, v) -> multiNormalCholesky(v.get(mu), v.get(omega).cholesky(v.get(tau))));
    model.observe(
        "y",
        y,
        (n, v) -> normal(v.get(b, group[n], 0) + v.get(b, group[n], 1) * x[n], v.get(sigma)));
    model.derived("rho", v -> v.get(omega).get(0, 1));
  }
}
