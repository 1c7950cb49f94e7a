package dev.maxdens.examples;

import static dev.maxdens.examples.TranslationData.ints;
import static dev.maxdens.examples.TranslationData.matrix;
import static dev.maxdens.examples.TranslationData.reals;
import static dev.maxdens.examples.TranslationData.whole;
import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.betaBinomial;
import static dev.maxdens.models.Families.betaProportion;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.binomialLogit;
import static dev.maxdens.models.Families.categorical;
import static dev.maxdens.models.Families.categoricalLogit;
import static dev.maxdens.models.Families.cauchy;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.dirichletMultinomial;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.inverseGamma;
import static dev.maxdens.models.Families.inverseLogit;
import static dev.maxdens.models.Families.inverseWishart;
import static dev.maxdens.models.Families.laplace;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.logistic;
import static dev.maxdens.models.Families.multiNormal;
import static dev.maxdens.models.Families.multiNormalCholesky;
import static dev.maxdens.models.Families.multiNormalPrecision;
import static dev.maxdens.models.Families.multiStudentT;
import static dev.maxdens.models.Families.multiStudentTPrecision;
import static dev.maxdens.models.Families.multinomial;
import static dev.maxdens.models.Families.multinomialLogit;
import static dev.maxdens.models.Families.negativeBinomial;
import static dev.maxdens.models.Families.negativeBinomialLog;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.normalCdf;
import static dev.maxdens.models.Families.normalPrecision;
import static dev.maxdens.models.Families.orderedLogistic;
import static dev.maxdens.models.Families.pareto;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.poissonLog;
import static dev.maxdens.models.Families.studentT;
import static dev.maxdens.models.Families.uniform;
import static dev.maxdens.models.Families.weibull;
import static dev.maxdens.models.Families.wishartRate;
import static dev.maxdens.models.Families.wishartScale;

import dev.maxdens.core.Correlation;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The families of docs/stan-jags.md: the log density of each at one point, under the peer's name.
 * The arguments are ints wherever they can be, so that a division of whole numbers shows.
 */
final class TranslatedFamilies {
  private final int a = whole("a");
  private final int b = whole("b");
  private final int n = whole("n");
  private final int mu = whole("mu");
  private final int s = whole("s");
  private final int tau = whole("tau");
  private final int nu = whole("nu");
  private final int shape = whole("shape");
  private final int lambda = whole("lambda");
  private final double p = reals("p")[0];
  private final double[] m = reals("m");
  private final double[] w = reals("w");
  private final double[] cuts = reals("cuts");
  private final double[] alpha = reals("alpha");
  private final double sum = Arrays.stream(alpha).sum();
  private final double[] shares = Arrays.stream(alpha).map(x -> x / sum).toArray();
  private final int[] counts = ints("counts");
  private final double[][] S = matrix("S");

  Map<String, Double> stan() {
    Map<String, Double> at = new HashMap<>();
    at.put("normal", normal(mu, s).logDensity(1.7));
    at.put("student_t", studentT(nu, mu, s).logDensity(1.7));
    at.put("cauchy", cauchy(mu, s).logDensity(1.7));
    at.put("double_exponential", laplace(mu, s).logDensity(1.7));
    at.put("logistic", logistic(mu, s).logDensity(1.7));
    at.put("uniform", uniform(a, b).logDensity(4.0));
    at.put("lognormal", logNormal(mu, s).logDensity(1.7));
    at.put("exponential", exponential(lambda).logDensity(1.7));
    at.put("gamma", gamma(a, b).logDensity(1.7));
    at.put("inv_gamma", inverseGamma(a, b).logDensity(1.7));
    at.put("weibull", weibull(a, b).logDensity(1.7));
    at.put("pareto", pareto(a, b).logDensity(4.0));
    at.put("beta", beta(a, b).logDensity(Probability.of(0.4)));
    at.put("beta_proportion", betaProportion(p, b).logDensity(Probability.of(0.4)));
    at.put("dirichlet", dirichlet(alpha).logDensity(Simplex.of(w)));
    at.put("bernoulli", bernoulli(p).logMass(1));
    at.put("binomial", binomial(n, p).logMass(4));
    at.put("binomial_logit", binomialLogit(n, mu).logMass(4));
    at.put("beta_binomial", betaBinomial(n, (double) a / (a + b), a + b).logMass(4));
    at.put("poisson", poisson(lambda).logMass(4));
    at.put("poisson_log", poissonLog(mu).logMass(4));
    at.put("neg_binomial", negativeBinomial((double) a / b, a).logMass(4));
    at.put("neg_binomial_2", negativeBinomial(mu, shape).logMass(4));
    at.put("neg_binomial_2_log", negativeBinomialLog(mu, shape).logMass(4));
    at.put("categorical_logit", categoricalLogit(m).logMass(2 - 1));
    at.put("ordered_logistic", orderedLogistic(mu, cuts).logMass(2 - 1));
    at.put("multinomial", multinomial(n, w).logDensity(counts));
    at.put(
        "dirichlet_multinomial",
        dirichletMultinomial(n, Simplex.of(shares), sum).logDensity(counts));
    at.put("multinomial_logit", multinomialLogit(n, m).logDensity(counts));
    at.put("multi_student_t", multiStudentT(nu, m, S).logDensity(alpha));
    at.put("wishart", wishartScale(nu, S).logDensity(S));
    at.put("inv_wishart", inverseWishart(nu, S).logDensity(S));
    at.put("inv_logit", inverseLogit(mu));
    at.put("Phi", normalCdf(mu));
    at.put("multi_normal", multiNormal(m, S).logDensity(alpha));
    at.put("multi_normal_prec", multiNormalPrecision(m, S).logDensity(alpha));
    at.put(
        "multi_normal_cholesky",
        multiNormalCholesky(m, Correlation.of(S).cholesky(1, 1, 1)).logDensity(alpha));
    return at;
  }

  Map<String, Double> jags() {
    Map<String, Double> at = new HashMap<>();
    at.put("dnorm", normalPrecision(mu, tau).logDensity(1.7));
    at.put("dlnorm", logNormal(mu, 1 / Math.sqrt(tau)).logDensity(1.7));
    at.put("dt", studentT(nu, mu, 1 / Math.sqrt(tau)).logDensity(1.7));
    at.put("dlogis", logistic(mu, 1.0 / tau).logDensity(1.7));
    at.put("ddexp", laplace(mu, 1.0 / tau).logDensity(1.7));
    at.put("dweib", weibull(shape, Math.pow(lambda, -1.0 / shape)).logDensity(1.7));
    at.put("dpar", pareto(b, a).logDensity(8.0));
    at.put("dgamma", gamma(a, b).logDensity(1.7));
    at.put("dexp", exponential(lambda).logDensity(1.7));
    at.put("dbeta", beta(a, b).logDensity(Probability.of(0.4)));
    at.put("dpois", poisson(lambda).logMass(4));
    at.put("dbin", binomial(n, p).logMass(4));
    at.put("dbetabin", betaBinomial(n, (double) a / (a + b), a + b).logMass(4));
    at.put("dnegbin", negativeBinomial(shape * (1 - p) / p, shape).logMass(4));
    at.put("dcat", categorical(shares).logMass(2 - 1));
    at.put("dmulti", multinomial(n, w).logDensity(counts));
    at.put("dmnorm", multiNormalPrecision(m, S).logDensity(alpha));
    at.put("dmt", multiStudentTPrecision(nu, m, S).logDensity(alpha));
    at.put("dwish", wishartRate(nu, S).logDensity(S));
    at.put("ilogit", inverseLogit(mu));
    at.put("phi", normalCdf(mu));
    at.put("dmnorm.vcov", multiNormal(m, S).logDensity(alpha));
    return at;
  }
}
