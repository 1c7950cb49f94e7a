package dev.maxdens.benchmarks.posteriors;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.uniform;

import dev.maxdens.core.Simplex;
import dev.maxdens.models.Blocks;
import dev.maxdens.models.Model;
import dev.maxdens.models.Values;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The benchmark's models with latent whole numbers, of which none is integrated out that the peer
 * keeps.
 */
final class Latents {
  private Latents() {}

  /** Each row of {@code seen} starts with the occasion after the animal's first capture. */
  static void survival(Model model, int[][] seen) {
    var phi = model.parameter("phi", uniform(0, 1));
    var p = model.parameter("p", uniform(0, 1));
    int[] occasions = Arrays.stream(seen).mapToInt(row -> row.length).toArray();
    var z =
        model.each(
            "z",
            occasions,
            (i, t, v) -> bernoulli(v.get(phi) * (t == 0 ? 1 : v.earlier(i, t - 1))));
    model.observe("y", seen, (i, t, v) -> bernoulli(v.get(p) * v.get(z, i, t)));
    model.recordOnly("phi", "p");
  }

  /** Drops from each row the occasions up to {@code first}, which counts from 1. */
  static int[][] after(int[] first, int[][] y) {
    return IntStream.range(0, y.length)
        .mapToObj(i -> Arrays.copyOfRange(y[i], first[i], y[i].length))
        .toArray(int[][]::new);
  }

  static void abundance(Model model, int[][] y) {
    var lambda = model.parameter("lambda", gamma(1, 0.1));
    var p = model.parameter("p", beta(1, 1));
    var animals = model.each("N", y.length, (s, v) -> poisson(v.get(lambda)));
    model.observe("y", y, (s, visit, v) -> binomial(v.get(animals, s), v.get(p)));
    model.recordOnly("lambda", "p");
  }

  static void novel(Model model, Data data) {
    int[] word = data.indexes("w");
    int[] chapter = data.indexes("doc");
    var theta = model.each("theta", data.count("M"), dirichlet(data.reals("alpha")));
    var phi = model.each("phi", data.reals("alpha").length, dirichlet(data.reals("beta")));
    model.observeAdmixture("w", word, n -> theta.get(chapter[n]), n -> phi);
    model.derived("per_word", v -> perWord(word, chapter, values(theta, v), values(phi, v)));
    model.recordOnly("per_word");
  }

  private static double[][] values(Blocks<Simplex> array, Values v) {
    return IntStream.range(0, array.size())
        .mapToObj(i -> v.get(array, i).values())
        .toArray(double[][]::new);
  }

  /** Returns the mean log likelihood of a word. */
  static double perWord(int[] word, int[] chapter, double[][] theta, double[][] phi) {
    double sum = 0;
    for (int n = 0; n < word.length; n++) {
      double chance = 0;
      for (int k = 0; k < phi.length; k++) {
        chance += theta[chapter[n]][k] * phi[k][word[n]];
      }
      sum += Math.log(chance);
    }
    return sum / word.length;
  }
}
