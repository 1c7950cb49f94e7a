package dev.maxdens.benchmarks.posteriors;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.flat;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfCauchy;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.multinomial;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poissonLog;
import static dev.maxdens.models.Families.truncated;
import static dev.maxdens.models.Families.uniform;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Probability;
import dev.maxdens.models.Model;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The benchmark's regressions and models of random effects, all centred. */
final class Effects {
  private Effects() {}

  /** Returns indexes that count from 0. */
  private static int[] indexes(Data data, String name) {
    return Arrays.stream(data.ints(name)).map(i -> i - 1).toArray();
  }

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

  static void siteCounts(Model model, Data data) {
    int[] site = indexes(data, "obssite");
    var mu = model.parameter("mu_alpha", normal(0, 10));
    var sd = model.parameter("sd_alpha", uniform(0, 5));
    var alpha = model.each("alpha", data.count("nsite"), (i, v) -> normal(v.get(mu), v.get(sd)));
    model.observe("obs", data.ints("obs"), (n, v) -> poissonLog(v.get(alpha, site[n])));
  }

  static void siteYears(Model model, Data data) {
    int[] site = indexes(data, "obssite");
    int[] year = indexes(data, "obsyear");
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
          return binomial(sown[i], Probability.ofLogit(fixed + v.get(b, i)));
        });
    model.derived("sigma", v -> 1 / Math.sqrt(v.get(tau)));
  }

  static void rats(Model model, Data data) {
    int[] rat = indexes(data, "rat");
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
        data.ints("y"),
        (n, v) ->
            bernoulli(
                Probability.ofLogit(
                    v.get(a, n / people) * (v.get(theta, n % people) - v.get(b, n / people)))));
  }

  static void composition(Model model, Data data) {
    int parts = data.count("K");
    int[][] counts = new int[data.count("J")][];
    Arrays.setAll(counts, j -> Arrays.copyOfRange(data.ints("counts"), j * parts, (j + 1) * parts));
    int[] totals = Arrays.stream(counts).mapToInt(row -> Arrays.stream(row).sum()).toArray();
    var alpha = model.each("alpha", parts, gamma(1, 0.1));
    var theta =
        model.each(
            "theta",
            counts.length,
            (j, v) ->
                dirichlet(IntStream.range(0, parts).mapToDouble(k -> v.get(alpha, k)).toArray()));
    model.observe("counts", counts, (j, v) -> multinomial(totals[j], v.get(theta, j)));
    model.recordOnly("alpha");
  }
}
