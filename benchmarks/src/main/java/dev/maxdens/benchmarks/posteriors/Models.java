package dev.maxdens.benchmarks.posteriors;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.discreteMixture;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.flat;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfCauchy;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.inverseGamma;
import static dev.maxdens.models.Families.logMix;
import static dev.maxdens.models.Families.logSumExp;
import static dev.maxdens.models.Families.logitNormal;
import static dev.maxdens.models.Families.mixture;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.truncated;
import static dev.maxdens.models.Families.uniform;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Simplex;
import dev.maxdens.models.Block;
import dev.maxdens.models.Model;
import java.util.stream.IntStream;

/** The benchmark's models, each with the likelihood of its Stan program, and all centred. */
final class Models {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private Models() {}

  static Model of(String name, Data data) {
    Model model = new Model();
    switch (name) {
      case "capture_individual" -> captureIndividual(model, data.ints("y"), data.count("T"));
      case "capture_time" ->
          captureTime(model, data.count("M"), data.count("seen"), data.ints("caught"));
      case "drug" -> Dynamics.drug(model, data);
      case "eight_schools" -> eightSchools(model, data.reals("y"), data.reals("sigma"));
      case "gauss_mix" -> gaussMix(model, data.reals("y"));
      case "hmm" -> hmm(model, data.reals("y"));
      case "hmm_drive" -> hmmDrive(model, data.reals("u"), data.reals("v"));
      case "margins" -> margins(model, data.ints("by_row"), data.ints("by_column"));
      case "regression" ->
          regression(model, data.reals("kid_score"), data.reals("mom_hs"), data.reals("mom_iq"));
      case "shrinkage" -> shrinkage(model, data.reals("y"));
      case "surgical" -> surgical(model, data.ints("n"), data.ints("r"));
      case "topics" -> topics(model, data.count("M"), data.count("V"), data.ints("counts"));
      case "composition" -> Effects.composition(model, data);
      case "large_logistic" -> Effects.largeLogistic(model, data);
      case "diamonds" -> Effects.diamonds(model, data);
      case "slopes" ->
          Effects.slopes(
              model, data.count("J"), data.indexes("group"), data.reals("x"), data.reals("y"));
      case "survival" ->
          Latents.survival(
              model, Latents.after(data.ints("first"), data.table("y", data.count("T"))));
      case "abundance" -> Latents.abundance(model, data.table("y", data.count("V")));
      case "novel" -> Latents.novel(model, data);
      case "earnings" -> Effects.earnings(model, data);
      case "item_response" -> Effects.itemResponse(model, data);
      case "rats" -> Effects.rats(model, data);
      case "seeds" -> Effects.seeds(model, data);
      case "site_counts" -> Effects.siteCounts(model, data);
      case "site_years" -> Effects.siteYears(model, data);
      case "gp_counts" -> Processes.gpCounts(model, data.reals("x"), data.ints("k"));
      case "volatility" -> Processes.volatility(model, data.reals("y"));
      case "predator_prey" -> Dynamics.predatorPrey(model, data);
      case "air" -> Classics.air(model, data);

      case "changepoint" -> Classics.changepoint(model, data.reals("x"), data.reals("Y"));
      case "dyes" -> Classics.dyes(model, data.matrix("y", data.count("SAMPLES")));
      case "hearts" -> Classics.hearts(model, data.ints("t"), data.ints("y"));
      case "orange" -> Classics.orange(model, data.reals("x"), data.matrix("Y", data.count("n")));
      case "oxford" -> Classics.oxford(model, data, Boolean.getBoolean("centred"));
      case "pumps" -> Classics.pumps(model, data.reals("t"), data.ints("x"));
      default -> throw new IllegalArgumentException("no model is named " + name);
    }
    return model;
  }

  private static void captureIndividual(Model model, int[] y, int occasions) {
    var omega = model.parameter("omega", beta(1, 1));
    var meanP = model.parameter("mean_p", beta(1, 1));
    var sigma = model.parameter("sigma", uniform(0, 5));
    var p = model.each("p", y.length, (i, v) -> logitNormal(v.get(meanP).logit(), v.get(sigma)));
    model.observe(
        "y",
        y,
        (i, v) -> discreteMixture(v.get(omega), binomial(occasions, v.get(p, i)), bernoulli(0)));
    model.recordOnly("omega", "mean_p", "sigma");
  }

  private static void captureTime(Model model, int animals, int seen, int[] caught) {
    var omega = model.parameter("omega", beta(1, 1));
    var p = model.each("p", caught.length, beta(1, 1));
    model.observe("caught", caught, (t, v) -> binomial(seen, v.get(p, t)));
    model.observe(
        "seen",
        v -> {
          double missed = 0;
          for (int t = 0; t < caught.length; t++) {
            missed += v.get(p, t).logComplement();
          }
          return seen * v.get(omega).log() + (animals - seen) * logMix(v.get(omega), missed, 0);
        });
  }

  private static void eightSchools(Model model, double[] y, double[] sigma) {
    var mu = model.parameter("mu", normal(0, 5));
    var tau = model.parameter("tau", halfCauchy(5));
    var theta = model.each("theta", y.length, (j, v) -> normal(v.get(mu), v.get(tau)));
    model.observe("y", y, (j, v) -> normal(v.get(theta, j), sigma[j]));
  }

  private static void gaussMix(Model model, double[] y) {
    var mu = model.ordered("mu", 2, normal(0, 2));
    var sigma = model.each("sigma", 2, halfNormal(2));
    var theta = model.parameter("theta", beta(5, 5));
    model.observe(
        "y",
        y,
        (n, v) ->
            mixture(
                v.get(theta),
                normal(v.get(mu, 0), v.get(sigma, 0)),
                normal(v.get(mu, 1), v.get(sigma, 1))));
  }

  private static void hmm(Model model, double[] y) {
    var transition = model.each("transition", 2, dirichlet(1, 1));
    var mu = model.ordered("mu", 2, (k, v) -> truncated(normal(3 + 7 * k, 1), 0, INFINITY));
    model.observe(
        "y",
        v -> {
          Continuous[] emission = {normal(v.get(mu, 0), 1), normal(v.get(mu, 1), 1)};
          return forward(
              v.get(transition, 0),
              v.get(transition, 1),
              y.length,
              (k, t) -> emission[k].logDensity(y[t]));
        });
  }

  private static void hmmDrive(Model model, double[] u, double[] w) {
    var transition = model.each("transition", 2, (k, v) -> dirichlet(4 - 2 * k, 2 + 2 * k));
    var phi = model.ordered("phi", 2, (k, v) -> truncated(normal(3 * k, 1), 0, INFINITY));
    var lambda = model.ordered("lambda", 2, (k, v) -> truncated(normal(3 * k, 1), 0, INFINITY));
    model.observe(
        "drive",
        v -> {
          Continuous[] ofU = {exponential(v.get(phi, 0)), exponential(v.get(phi, 1))};
          Continuous[] ofW = {exponential(v.get(lambda, 0)), exponential(v.get(lambda, 1))};
          return forward(
              v.get(transition, 0),
              v.get(transition, 1),
              u.length,
              (k, t) -> ofU[k].logDensity(u[t]) + ofW[k].logDensity(w[t]));
        });
  }

  /** The log density of what is emitted at a time, in a state. */
  private interface Emission {
    double at(int state, int time);
  }

  /** The forward algorithm for two states, on the log scale as in the Stan programs. */
  private static double forward(
      Simplex fromFirst, Simplex fromSecond, int length, Emission emission) {
    double first = emission.at(0, 0);
    double second = emission.at(1, 0);
    for (int t = 1; t < length; t++) {
      double toFirst = logSumExp(first + fromFirst.log(0), second + fromSecond.log(0));
      second = logSumExp(first + fromFirst.log(1), second + fromSecond.log(1)) + emission.at(1, t);
      first = toFirst + emission.at(0, t);
    }
    return logSumExp(first, second);
  }

  private static void margins(Model model, int[] byRow, int[] byColumn) {
    var x = model.parameter("x", Dirichlet.symmetric(4, 1));
    int[] trials = {byRow[0] + byRow[1], byColumn[0] + byColumn[1]};
    model.observe(
        "first",
        new int[] {byRow[0], byColumn[0]},
        (i, v) -> binomial(trials[i], v.get(x, 0) + v.get(x, i + 1)));
  }

  private static void regression(Model model, double[] score, double[] school, double[] iq) {
    var beta = model.each("beta", 4, flat());
    var sigma = model.parameter("sigma", halfCauchy(2.5));
    model.observe(
        "kid_score",
        score,
        (n, v) ->
            normal(
                v.get(beta, 0)
                    + v.get(beta, 1) * school[n]
                    + (v.get(beta, 2) + v.get(beta, 3) * school[n]) * iq[n],
                v.get(sigma)));
  }

  private static void shrinkage(Model model, double[] y) {
    var phi = model.parameter("phi", Dirichlet.symmetric(y.length, 0.02));
    var tau = model.parameter("tau", gamma(0.02 * y.length, 0.01));
    model.observe("y", y, (i, v) -> normal(0, Math.sqrt(1 + v.get(tau) * v.get(phi, i))));
    model.derived("kept", y.length, (i, v) -> 1 / (1 + 1 / (v.get(tau) * v.get(phi, i))));
  }

  private static void surgical(Model model, int[] operations, int[] deaths) {
    var mu = model.parameter("mu", normal(0, 1000));
    var variance = model.parameter("sigmasq", inverseGamma(0.001, 0.001));
    var p =
        model.each(
            "p", deaths.length, (i, v) -> logitNormal(v.get(mu), Math.sqrt(v.get(variance))));
    model.observe("r", deaths, (i, v) -> binomial(operations[i], v.get(p, i)));
  }

  private static void topics(Model model, int documents, int words, int[] counts) {
    var theta = model.each("theta", documents, dirichlet(1, 1));
    var phi = model.each("phi", 2, Dirichlet.symmetric(words, 1));
    int[] cells = IntStream.range(0, counts.length).filter(cell -> counts[cell] > 0).toArray();
    model.observe(
        "counts",
        cells.length,
        (i, v) -> {
          Block<Simplex> shares = theta.get(cells[i] / words);
          int word = cells[i] % words;
          return counts[cells[i]]
              * Math.log(
                  v.get(shares, 0) * v.get(phi.get(0), word)
                      + v.get(shares, 1) * v.get(phi.get(1), word));
        });
  }
}
