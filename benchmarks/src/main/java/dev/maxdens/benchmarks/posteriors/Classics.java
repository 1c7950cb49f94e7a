package dev.maxdens.benchmarks.posteriors;

import static dev.maxdens.models.Families.bernoulliLogit;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.binomialLogit;
import static dev.maxdens.models.Families.discreteUniform;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.uniform;

import dev.maxdens.core.Continuous;
import dev.maxdens.models.Model;

/** The classic BUGS examples, each in the parameterisation of its JAGS program. */
final class Classics {
  private Classics() {}

  private static Continuous byPrecision(double mean, double precision) {
    return normal(mean, 1 / Math.sqrt(precision));
  }

  static void pumps(Model model, double[] hours, int[] failures) {
    var alpha = model.parameter("alpha", exponential(1));
    var beta = model.parameter("beta", gamma(0.1, 1));
    var rate = model.each("rate", hours.length, (i, v) -> gamma(v.get(alpha), v.get(beta)));
    model.observe("x", failures, (i, v) -> poisson(v.get(rate, i) * hours[i]));
  }

  static void dyes(Model model, double[][] y) {
    var grand = model.parameter("grand", byPrecision(0, 1e-10));
    var within = model.parameter("within", gamma(0.001, 0.001));
    var between = model.parameter("between", gamma(0.001, 0.001));
    var level = model.each("level", y.length, (b, v) -> byPrecision(v.get(grand), v.get(between)));
    model.observe("y", y, (b, s, v) -> byPrecision(v.get(level, b), v.get(within)));
    model.derived("spread", v -> 1 / Math.sqrt(v.get(between)));
  }

  static void hearts(Model model, int[] beats, int[] after) {
    var alpha = model.parameter("alpha", byPrecision(0, 1e-4));
    var delta = model.parameter("delta", byPrecision(0, 1e-4));
    var cured = model.each("cured", beats.length, (i, v) -> bernoulliLogit(v.get(delta)));
    model.observe(
        "y",
        after,
        (i, v) -> binomial(beats[i], (1 - v.get(cured, i)) / (1 + Math.exp(-v.get(alpha)))));
  }

  static void orange(Model model, double[] age, double[][] girth) {
    var noise = model.parameter("noise", gamma(0.001, 0.001));
    var mu = model.each("mu", 3, byPrecision(0, 1e-4));
    var tau = model.each("tau", 3, gamma(0.001, 0.001));
    var theta =
        model.each("theta", girth.length, 3, (i, k, v) -> byPrecision(v.get(mu, k), v.get(tau, k)));
    model.observe(
        "Y",
        girth,
        (i, j, v) -> {
          double decay = Math.exp(-Math.exp(v.get(theta, i, 2)) * age[j]);
          double mean =
              Math.exp(v.get(theta, i, 0)) / (1 + (Math.exp(v.get(theta, i, 1)) - 1) * decay);
          return byPrecision(mean, v.get(noise));
        });
    model.derived("sigmaC", v -> 1 / Math.sqrt(v.get(noise)));
    model.derived("sigma", 3, (k, v) -> 1 / Math.sqrt(v.get(tau, k)));
  }

  /** The two forms have the same posterior. JAGS's program is the one that is not centred. */
  static void oxford(Model model, Data data, boolean centred) {
    double[] year = data.reals("year");
    int[] controls = data.ints("n0");
    int[] cases = data.ints("n1");
    var alpha = model.parameter("alpha", byPrecision(0, 1e-6));
    var beta1 = model.parameter("beta1", byPrecision(0, 1e-6));
    var beta2 = model.parameter("beta2", byPrecision(0, 1e-6));
    var sigma = model.parameter("sigma", uniform(0, 3));
    var base = model.each("base", year.length, byPrecision(0, 1e-6));
    var z = model.each("z", year.length, (i, v) -> normal(0, centred ? v.get(sigma) : 1));
    model.observe("r0", data.ints("r0"), (i, v) -> binomialLogit(controls[i], v.get(base, i)));
    model.observe(
        "r1",
        data.ints("r1"),
        (i, v) -> {
          double trend =
              v.get(alpha) + v.get(beta1) * year[i] + v.get(beta2) * (year[i] * year[i] - 22);
          double effect = centred ? v.get(z, i) : v.get(sigma) * v.get(z, i);
          return binomialLogit(cases[i], v.get(base, i) + trend + effect);
        });
  }

  static void air(Model model, Data data) {
    double[] measured = data.reals("Z");
    int[] children = data.ints("n");
    double alpha = data.reals("alpha")[0];
    double beta = data.reals("beta")[0];
    double sd = Math.sqrt(data.reals("sigma2")[0]);
    var theta = model.each("theta", 2, byPrecision(0, 1e-3));
    var x = model.each("X", measured.length, (j, v) -> normal(alpha + beta * measured[j], sd));
    model.observe(
        "y",
        data.ints("y"),
        (j, v) -> {
          double mean = 0;
          for (int k = 0; k < measured.length; k++) {
            mean += v.get(x, k) / measured.length;
          }
          return binomialLogit(
              children[j], v.get(theta, 0) + v.get(theta, 1) * (v.get(x, j) - mean));
        });
  }

  static void changepoint(Model model, double[] x, double[] y) {
    var k = model.parameter("k", discreteUniform(1, x.length));
    var alpha = model.parameter("alpha", byPrecision(0, 1e-6));
    var beta = model.each("beta", 2, byPrecision(0, 1e-6));
    var tau = model.parameter("tau", gamma(0.001, 0.001));
    model.observe(
        "Y",
        y,
        (i, v) ->
            byPrecision(
                v.get(alpha) + v.get(beta, i < v.get(k) ? 0 : 1) * (x[i] - x[v.get(k) - 1]),
                v.get(tau)));
  }
}
