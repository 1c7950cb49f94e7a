package dev.maxdens.examples;

import static dev.maxdens.models.Families.dirichlet;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Model;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Latent Dirichlet allocation of six made-up documents over eight words, with two topics. */
public final class Topics {
  private static final int WORDS = 8;
  private static final int[][] COUNTS = {
    {30, 22, 18, 9, 1, 0, 0, 2}, {25, 30, 11, 12, 0, 1, 3, 0}, {14, 12, 9, 6, 10, 8, 11, 9},
    {2, 0, 1, 4, 21, 19, 25, 16}, {0, 1, 0, 5, 30, 14, 22, 20}, {20, 17, 15, 8, 5, 6, 4, 7}
  };

  private Topics() {}

  /** Prints how alike the first document and each other one are. */
  public static void main(String[] arguments) {
    Model model = new Model();
    var shares = model.each("shares", COUNTS.length, dirichlet(0.5, 0.5));
    var topics = model.each("topics", 2, Dirichlet.symmetric(WORDS, 0.5));
    // Each cell of the table, as often as its count says.
    int[] cell =
        IntStream.range(0, COUNTS.length * WORDS)
            .flatMap(c -> IntStream.range(0, COUNTS[c / WORDS][c % WORDS]).map(n -> c))
            .toArray();
    int[] word = Arrays.stream(cell).map(c -> c % WORDS).toArray();
    int[] document = Arrays.stream(cell).map(c -> c / WORDS).toArray();
    model.observeAdmixture("words", word, i -> shares.get(document[i]), i -> topics);

    model.derived(
        "distance",
        COUNTS.length - 1,
        (d, v) -> Math.abs(v.get(shares, 0, 0) - v.get(shares, d + 1, 0)));
    model.recordOnly("distance");
    System.out.println(
        Summary.of(model.sampler().until(Summary.reaches(400), 20_000).run().draws()));
  }
}
