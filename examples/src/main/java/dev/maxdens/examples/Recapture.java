package dev.maxdens.examples;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.uniform;

import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Model;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Cormack–Jolly–Seber, on made-up animals that were marked in one of four years and sought until
 * the fifth.
 */
public final class Recapture {
  private static final int ANIMALS = 80;

  private Recapture() {}

  /**
   * Prints the chances of surviving a year and of being seen, whose true values are 0.75 and 0.6.
   */
  public static void main(String[] arguments) {
    Random random = new Random(1);
    int[] years = IntStream.range(0, ANIMALS).map(i -> 1 + i % 4).toArray();
    int[][] seen = new int[ANIMALS][];
    for (int i = 0; i < ANIMALS; i++) {
      seen[i] = new int[years[i]];
      for (int t = 0; t < years[i] && random.nextDouble() < 0.75; t++) {
        seen[i][t] = random.nextDouble() < 0.6 ? 1 : 0;
      }
    }

    Model model = new Model();
    var phi = model.parameter("phi", uniform(0, 1));
    var p = model.parameter("p", uniform(0, 1));
    var alive =
        model.each(
            "alive",
            years,
            (i, t, v) -> bernoulli(v.get(phi) * (t == 0 ? 1 : v.earlier(i, t - 1))));
    model.observe("seen", seen, (i, t, v) -> bernoulli(v.get(p) * v.get(alive, i, t)));

    model.recordOnly("phi", "p");
    System.out.println(
        Summary.of(model.sampler().until(Summary.reaches(400), 20_000).run().draws()));
  }
}
