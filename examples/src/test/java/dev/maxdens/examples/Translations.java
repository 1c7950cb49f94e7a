package dev.maxdens.examples;

import static dev.maxdens.examples.TranslationData.ints;
import static dev.maxdens.examples.TranslationData.matrix;
import static dev.maxdens.examples.TranslationData.reals;
import static dev.maxdens.examples.TranslationData.whole;
import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.bernoulliLogit;
import static dev.maxdens.models.Families.bernoulliProbit;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.betaBinomial;
import static dev.maxdens.models.Families.categorical;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.fixed;
import static dev.maxdens.models.Families.flat;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.hurdle;
import static dev.maxdens.models.Families.inverse;
import static dev.maxdens.models.Families.inverseWishart;
import static dev.maxdens.models.Families.lkj;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.mixture;
import static dev.maxdens.models.Families.multiNormal;
import static dev.maxdens.models.Families.multiNormalPrecision;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.truncated;
import static dev.maxdens.models.Families.uniform;
import static dev.maxdens.models.Families.weibull;
import static dev.maxdens.models.Families.wishartRate;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Run;
import dev.maxdens.models.Model;
import dev.maxdens.models.Predictor;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The models of docs/stan-jags.md. Each has the name of its part in the programs of {@code
 * benchmarks/translations-peers}.
 */
final class Translations {
  private final int I = whole("I");
  private final int J = whole("J");
  private final int K = whole("K");
  private final int N = whole("N");
  private final double[][] X = matrix("X");
  private final double[][] S = matrix("S");
  private final int nu = whole("nu");
  private final double[] y = reals("y");
  private final double[] t = reals("t");
  private final double[] m = reals("m");
  private final double[] alpha = reals("alpha");
  private final int[] hit = ints("hit");
  private final Model model = new Model();

  Model half() {
    var s = model.parameter("s", halfNormal(2));
    return model.observe("y", y, (i, v) -> normal(4, v.get(s)));
  }

  Model improper() {
    var a = model.parameter("a", flat());
    var s = model.parameter("s", truncated(flat(), 0, POSITIVE_INFINITY));
    var u = model.parameter("u", uniform(0, 5));
    model.observe("y", y, (i, v) -> normal(v.get(a), v.get(s)));
    return model.observe("first", Arrays.copyOf(y, 1), (i, v) -> normal(v.get(u), 2));
  }

  Model renormalised() {
    var mu = model.parameter("mu", normal(0, 2));
    model.parameter("x", v -> truncated(normal(v.get(mu), 2), 0, POSITIVE_INFINITY));
    return model;
  }

  Model bounded() {
    var mu = model.parameter("mu", normal(0, 2));
    model.parameter("x", v -> truncated(normal(v.get(mu), 2), 0, POSITIVE_INFINITY));
    return model.term(v -> normal(v.get(mu), 2).logSurvival(0));
  }

  Model group() {
    return hierarchy(logNormal(0, 0.3), 1);
  }

  Model funnel() {
    return hierarchy(halfNormal(1), 3);
  }

  private Model hierarchy(Continuous spread, double noise) {
    var mu = model.parameter("mu", normal(0, 5));
    var s = model.parameter("s", spread);
    var a = model.each("a", J, (j, v) -> normal(v.get(mu), v.get(s)));
    return model.observe("y", Arrays.copyOf(y, J), (j, v) -> normal(v.get(a, j), noise));
  }

  Model grid() {
    var z = model.each("z", I, J, (i, j, v) -> normal(m[j], 2));
    return model.observe("X", Arrays.copyOf(X, I), (i, j, v) -> normal(v.get(z, i, j), 1));
  }

  Model walk() {
    var s = model.parameter("s", logNormal(0, 0.3));
    var h = model.each("h", N, (i, v) -> i == 0 ? flat() : normal(v.earlier(i - 1), v.get(s)));
    return model.observe("y", y, (i, v) -> normal(v.get(h, i), 1));
  }

  Model anchored() {
    var s = model.parameter("s", logNormal(0, 0.3));
    var h =
        model.each("h", N, (i, v) -> i == 0 ? normal(0, 2) : normal(v.earlier(i - 1), v.get(s)));
    return model.observe("y", y, (i, v) -> normal(v.get(h, i), 1));
  }

  Model shares() {
    int[] category = ints("category");
    int[] fromZero = Arrays.stream(category).map(c -> c - 1).toArray();
    var w = model.parameter("w", dirichlet(alpha));
    return model.observe("category", fromZero, (i, v) -> categorical(v.get(w)));
  }

  Model alike() {
    var c = model.ordered("c", K, normal(0, 5));
    return model.observe("y", Arrays.copyOf(y, K), (k, v) -> normal(v.get(c, k), 2));
  }

  Model unlike() {
    var c = model.ordered("c", K, (k, v) -> normal(m[k], 1));
    return model.observe("y", Arrays.copyOf(y, K), (k, v) -> normal(v.get(c, k), 2));
  }

  Model sorted() {
    var c1 = model.each("c1", K, (k, v) -> normal(m[k], 1));
    var c = model.computed("c", v -> Arrays.stream(v.get(c1)).sorted().toArray());
    model.recordAlso("c");
    return model.observe("y", Arrays.copyOf(y, K), (k, v) -> normal(v.get(c)[k], 2));
  }

  Model slopes() {
    var R = model.parameter("R", lkj(K, 2));
    var mu = model.each("mu", K, normal(0, 1));
    var tau = model.each("tau", K, logNormal(0, 0.3));
    var b = model.each("b", N, (j, v) -> multiNormal(v.get(mu), v.get(R).covariance(v.get(tau))));
    return model.observe("X", X, (j, k, v) -> normal(v.get(b, j, k), 0.5));
  }

  Model present() {
    var p = model.parameter("p", beta(2, 2));
    var z = model.each("z", N, bernoulli(0.7));
    return model.observe("hit", hit, (i, v) -> bernoulli(v.get(z, i) * v.get(p).value()));
  }

  Model labels() {
    var w = model.parameter("w", dirichlet(alpha));
    var z = model.each("z", N, (i, v) -> categorical(v.get(w)));
    return model.observe("y", y, (i, v) -> normal(m[v.get(z, i)], 1));
  }

  Model summed() {
    var w = model.parameter("w", dirichlet(alpha));
    return model.observe("y", y, (i, v) -> mixture(v.get(w), k -> normal(m[k], 1)));
  }

  Model pair() {
    var w = model.parameter("w", beta(2, 2));
    return model.observe("y", y, (i, v) -> mixture(v.get(w), normal(0, 1), normal(5, 1)));
  }

  Model quantities() {
    var a = model.parameter("a", normal(1, 1));
    var b = model.parameter("b", normal(2, 1));
    var x = model.computed("x", v -> v.get(a) * v.get(b));
    model.recordAlso("x");
    model.derived("d", v -> v.get(a) - v.get(b));
    return model.observe("y", Arrays.copyOf(y, 1), (i, v) -> normal(v.get(x), 2));
  }

  Model regression() {
    var a = model.parameter("a", normal(0, 5));
    var b = model.each("b", K, normal(0, 1));
    var s = model.parameter("s", logNormal(0, 0.3));
    var mu = Predictor.of(X, b).plus(a);
    model.observe("y", y, (i, v) -> normal(v.get(mu, i), v.get(s)));
    return model.recordLogLikelihood();
  }

  Model binary() {
    var eta = Predictor.of(X, model.each("b", K, normal(0, 1)));
    return model.observe("hit", hit, (i, v) -> bernoulliLogit(v.get(eta, i)));
  }

  Model above() {
    var k = model.parameter("k", logNormal(0.5, 0.3));
    var s = model.parameter("s", logNormal(1, 0.5));
    return model.observeAbove("t", t, (i, v) -> weibull(v.get(k), v.get(s)));
  }

  Model censored() {
    int[] seen = ints("seen");
    double[] upper =
        IntStream.range(0, N).mapToDouble(i -> seen[i] == 1 ? t[i] : POSITIVE_INFINITY).toArray();
    var k = model.parameter("k", logNormal(0.5, 0.3));
    var s = model.parameter("s", logNormal(1, 0.5));
    return model.observeBetween("t", t, upper, (i, v) -> weibull(v.get(k), v.get(s)));
  }

  Model term() {
    var x = model.parameter("x", exponential(1));
    return model.term(v -> -Math.pow(v.get(x) - 3, 2));
  }

  Model missing() {
    double[] y = reals("gappy");
    var mu = model.parameter("mu", normal(0, 5));
    return model.observeOrPredict("y", y, (i, v) -> normal(v.get(mu), 2));
  }

  /** Returns the replicates, under the names that the peers give them. */
  Draws replicated(long seed) {
    var mu = model.parameter("mu", normal(0, 5));
    Run run = model.observe("y", y, (i, v) -> normal(v.get(mu), 2)).sampler().seed(seed).run();
    return model
        .replicate(run.draws(), 4000, seed)
        .renamed(IntStream.rangeClosed(1, N).mapToObj(i -> "y_rep[" + i + "]").toList());
  }

  Model shapes() {
    int n = whole("n");
    var a = model.parameter("a", logNormal(0, 0.5));
    var b = model.parameter("b", logNormal(0, 0.5));
    var sum = model.computed("sum", v -> v.get(a) + v.get(b));
    return model.observe(
        "count", ints("count"), (i, v) -> betaBinomial(n, v.get(a) / v.get(sum), v.get(sum)));
  }

  Model rate() {
    int shape = whole("shape");
    var lambda = model.parameter("lambda", gamma(2, 2));
    return model.observe("t", t, (i, v) -> weibull(shape, Math.pow(v.get(lambda), -1.0 / shape)));
  }

  Model limited() {
    var p = model.parameter("p", truncated(beta(2, 2), 0.5, 1));
    return model.observe("hit", hit, (i, v) -> bernoulli(v.get(p)));
  }

  Model reference() {
    var a = model.each("a", J, (j, v) -> j == 0 ? fixed(0) : normal(0, 5));
    var mu = model.parameter("mu", normal(0, 5));
    return model.observe("y", Arrays.copyOf(y, J), (j, v) -> normal(v.get(mu) + v.get(a, j), 1));
  }

  Model precision() {
    double[] w = reals("w");
    var Omega = model.parameter("Omega", wishartRate(nu, S));
    model.computed("Sigma", v -> inverse(v.get(Omega)));
    model.recordAlso("Sigma");
    return model.observe("X", X, (i, v) -> multiNormalPrecision(w, v.get(Omega)));
  }

  Model covariance() {
    double[] w = reals("w");
    var Sigma = model.parameter("Sigma", inverseWishart(nu, S));
    return model.observe("X", X, (i, v) -> multiNormal(w, v.get(Sigma)));
  }

  Model probit() {
    var b = model.parameter("b", normal(0, 1));
    return model.observe("hit", hit, (i, v) -> bernoulliProbit(v.get(b) * t[i]));
  }

  Model hurdleOfCounts() {
    int[] count = ints("count");
    var p = model.parameter("p", beta(2, 2));
    var lambda = model.parameter("lambda", gamma(2, 2));
    return model.observe("count", count, (i, v) -> hurdle(v.get(p), poisson(v.get(lambda))));
  }

  Model amount() {
    double[] count = reals("count");
    var p = model.parameter("p", beta(2, 2));
    var mu = model.parameter("mu", normal(0, 1));
    return model.observe("count", count, (i, v) -> hurdle(v.get(p), logNormal(v.get(mu), 1)));
  }

  Model covariate() {
    double[] gappy = reals("gappy");
    var mu = model.parameter("mu", normal(0, 5));
    var b = model.parameter("b", normal(0, 1));
    var x = model.observeOrImpute("x", gappy, (i, v) -> normal(v.get(mu), 2));
    return model.observe("y", y, (i, v) -> normal(v.get(b) * v.get(x, i), 1));
  }

  Model lagged() {
    double[] gappy = reals("gappy");
    var r = model.parameter("r", uniform(0, 1));
    model.observeOrImpute(
        "y", gappy, (i, v) -> i == 0 ? normal(0, 2) : normal(v.get(r) * v.earlier(i - 1), 1));
    return model;
  }

  Model partial() {
    X[0][1] = Double.NaN;
    var mu = model.each("mu", K, normal(0, 1));
    model.observeOrImpute("X", X, (i, v) -> multiNormal(v.get(mu), S));
    return model;
  }

  /** Returns the run that stands for 2,000 iterations after warm-up, thinned by 2. */
  Run thinning() {
    half().recordOnly("s");
    return model.sampler().chains(4).warmUp(1000).draws(1000).thin(2).seed(1).threads(2).run();
  }
}
