package dev.maxdens.benchmarks.posteriors;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.bernoulliLogit;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.categorical;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.halfCauchy;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.mixture;
import static dev.maxdens.models.Families.multinomial;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.orderedLogistic;
import static dev.maxdens.models.Families.poissonLog;
import static dev.maxdens.models.Families.truncated;

import dev.maxdens.core.Simplex;
import dev.maxdens.models.Model;
import dev.maxdens.models.Predictor;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Kinds of model that users write and that the folder of posteriors lacks, on simulated data. They
 * have no reference values, and only show what a change does to the speed.
 */
final class Simulated {
  private final Model model = new Model();
  private final Random random = new Random(1);

  private Simulated() {}

  static Model of(String name) {
    Simulated simulated = new Simulated();
    switch (name) {
      case "horseshoe" -> simulated.horseshoe();
      case "selection" -> simulated.selection();
      case "spike_mixture" -> simulated.spikeMixture();
      case "indicators" -> simulated.indicators();
      case "spline" -> simulated.spline();
      case "disease_map" -> simulated.diseaseMap();
      case "logistic" -> simulated.logistic();
      case "factor" -> simulated.factor();
      case "ordinal" -> simulated.ordinal();
      case "trend" -> simulated.trend();
      case "truncated_effects" -> simulated.truncatedEffects();
      case "growth_curve" -> simulated.growthCurve();
      case "shares" -> simulated.shares();
      default -> throw new IllegalArgumentException("there is no simulated model " + name);
    }
    return simulated.model;
  }

  private double[] noisy(int size, double sd, IntToDoubleFunction mean) {
    return IntStream.range(0, size)
        .mapToDouble(i -> mean.applyAsDouble(i) + sd * random.nextGaussian())
        .toArray();
  }

  private double[][] design(int rows, int columns) {
    return IntStream.range(0, rows)
        .mapToObj(i -> noisy(columns, 1, k -> 0))
        .toArray(double[][]::new);
  }

  private static int[] rounded(double[] values, int most) {
    return Arrays.stream(values)
        .mapToInt(x -> (int) Math.max(0, Math.min(Math.round(x), most)))
        .toArray();
  }

  private void horseshoe() {
    var global = model.parameter("global", halfCauchy(1));
    var local = model.each("local", 30, halfCauchy(1));
    var effect = model.each("effect", 30, (i, v) -> normal(0, v.get(global) * v.get(local, i)));
    model.observe("y", noisy(30, 1, i -> i < 3 ? 5 : 0), (i, v) -> normal(v.get(effect, i), 1));
  }

  private void selection() {
    double[][] x = design(100, 10);
    var share = model.parameter("share", beta(1, 3));
    var in = model.each("in", 10, (k, v) -> bernoulli(v.get(share)));
    var slope = model.each("slope", 10, (k, v) -> normal(0, v.get(in, k) == 1 ? 2 : 0.01));
    var sd = model.parameter("sd", halfNormal(2));
    Predictor mean = Predictor.of(x, slope);
    model.observe(
        "y",
        noisy(100, 1, i -> x[i][0] + 0.3 * x[i][1]),
        (i, v) -> normal(v.get(mean, i), v.get(sd)));
    model.recordOnly("share", "slope", "sd");
  }

  private void spikeMixture() {
    var share = model.parameter("share", beta(1, 3));
    var slab = model.parameter("slab", gamma(3, 1));
    var effect =
        model.each(
            "effect", 30, (i, v) -> mixture(v.get(share), normal(0, v.get(slab)), normal(0, 0.01)));
    model.observe("y", noisy(30, 1, i -> i < 5 ? 3 : 0), (i, v) -> normal(v.get(effect, i), 1));
  }

  private void indicators() {
    var weight = model.parameter("weight", dirichlet(2, 2, 2));
    var centre = model.ordered("centre", 3, normal(0, 5));
    var sd = model.parameter("sd", halfNormal(2));
    var label = model.each("label", 150, (i, v) -> categorical(v.get(weight)));
    model.observe(
        "y",
        noisy(150, 1, i -> 3.5 * (i % 3 - 1)),
        (i, v) -> normal(v.get(centre, v.get(label, i)), v.get(sd)));
    model.recordOnly("weight", "centre", "sd");
  }

  private void spline() {
    double[][] basis = new double[200][25];
    for (int i = 0; i < basis.length; i++) {
      double at = i / 8.0;
      Arrays.setAll(basis[i], k -> Math.exp(-(at - k) * (at - k) / 4));
    }
    var wiggle = model.parameter("wiggle", halfNormal(1));
    var weight = model.each("weight", 25, (k, v) -> normal(0, v.get(wiggle)));
    var sd = model.parameter("sd", halfNormal(1));
    Predictor mean = Predictor.of(basis, weight).plus(model.parameter("level", normal(0, 5)));
    model.observe(
        "y", noisy(200, 0.3, i -> Math.sin(i / 20.0)), (i, v) -> normal(v.get(mean, i), v.get(sd)));
  }

  /** A spatial effect on a grid of 12 by 12, with a soft constraint on its sum. */
  private void diseaseMap() {
    int side = 12;
    int size = side * side;
    var level = model.parameter("level", normal(0, 5));
    var sd = model.parameter("sd", halfNormal(1));
    var area = model.each("area", size, normal(0, 100));
    model.observe(
        "across",
        size,
        (i, v) -> i % side == 0 ? 0 : normal(v.get(area, i - 1), 1).logDensity(v.get(area, i)));
    model.observe(
        "down", size - side, (i, v) -> normal(v.get(area, i), 1).logDensity(v.get(area, i + side)));
    model.term(v -> normal(0, 0.001 * size).logDensity(Arrays.stream(v.get(area)).sum()));
    model.observe(
        "cases",
        rounded(noisy(size, 3, i -> 10 + 5 * Math.sin(i / 30.0)), 100),
        (i, v) -> poissonLog(v.get(level) + v.get(sd) * v.get(area, i)));
  }

  private void logistic() {
    double[][] x = design(1000, 3);
    int[] group = IntStream.range(0, 1000).map(i -> i % 40).toArray();
    double[] truth = noisy(40, 0.7, g -> 0);
    var sd = model.parameter("sd", halfNormal(1));
    var effect = model.each("effect", 40, (g, v) -> normal(0, v.get(sd)));
    Predictor logit =
        Predictor.of(x, model.each("slope", 3, normal(0, 2)))
            .plus(model.parameter("level", normal(0, 2)))
            .plus(effect, group);
    model.observe(
        "y",
        rounded(noisy(1000, 1.7, i -> x[i][0] + truth[group[i]]), 1),
        (i, v) -> bernoulliLogit(v.get(logit, i)));
  }

  private void factor() {
    double[] truth = noisy(60, 1, i -> 0);
    var score = model.each("score", 60, normal(0, 1));
    var loading = model.each("loading", 6, gamma(4, 4));
    var sd = model.parameter("sd", halfNormal(1));
    model.observe(
        "y",
        noisy(360, 0.4, n -> truth[n / 6]),
        (n, v) -> normal(v.get(loading, n % 6) * v.get(score, n / 6), v.get(sd)));
  }

  private void ordinal() {
    double[][] x = design(300, 4);
    var cut = model.ordered("cut", 4, normal(0, 5));
    Predictor location = Predictor.of(x, model.each("slope", 4, normal(0, 2)));
    model.observe(
        "y",
        rounded(noisy(300, 1, i -> 2 + x[i][0]), 4),
        (i, v) -> orderedLogistic(v.get(location, i), v.get(cut)));
  }

  private void trend() {
    var step = model.parameter("step", halfNormal(1));
    var sd = model.parameter("sd", halfNormal(1));
    var level =
        model.each(
            "level", 200, (t, v) -> t == 0 ? normal(0, 5) : normal(v.earlier(t - 1), v.get(step)));
    model.observe(
        "y",
        noisy(200, 0.5, t -> Math.sin(t / 15.0)),
        (t, v) -> normal(v.get(level, t), v.get(sd)));
  }

  private void truncatedEffects() {
    var mean = model.parameter("mean", normal(1, 1));
    var sd = model.parameter("sd", halfNormal(1));
    var effect =
        model.each(
            "effect",
            15,
            (i, v) -> truncated(normal(v.get(mean), v.get(sd)), 0, Double.POSITIVE_INFINITY));
    model.observe("y", noisy(15, 1, i -> 1), (i, v) -> normal(v.get(effect, i), 1));
  }

  /** The data stop well short of the plateau, so the posterior is a curved ridge. */
  private void growthCurve() {
    var plateau = model.parameter("plateau", gamma(2, 0.2));
    var rate = model.parameter("rate", gamma(2, 4));
    var sd = model.parameter("sd", halfNormal(1));
    model.observe(
        "y",
        noisy(20, 0.2, t -> -5 * Math.expm1(-0.03 * t)),
        (t, v) -> normal(-v.get(plateau) * Math.expm1(-v.get(rate) * t / 10), v.get(sd)));
  }

  private void shares() {
    var share = model.parameter("share", dirichlet(Simplex.uniform(40), 10));
    int[] counts = rounded(noisy(40, 5, k -> 2), 100);
    int total = Arrays.stream(counts).sum();
    model.observe("y", new int[][] {counts}, (i, v) -> multinomial(total, v.get(share)));
  }
}
