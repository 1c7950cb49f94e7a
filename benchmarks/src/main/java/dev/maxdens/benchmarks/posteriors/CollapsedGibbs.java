package dev.maxdens.benchmarks.posteriors;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * The baseline for {@code novel}: a plain collapsed Gibbs sampler, of four chains on one thread.
 */
public final class CollapsedGibbs {
  private static final int SWEEPS = 2000;

  private CollapsedGibbs() {}

  /** Takes the folder of the model and a seed, and prints the seconds. */
  public static void main(String[] arguments) throws IOException {
    Data data = Data.read(Path.of(arguments[0], "data.json"));
    SplittableRandom random = new SplittableRandom(Long.parseLong(arguments[1]));
    long start = System.nanoTime();
    for (int chain = 0; chain < 4; chain++) {
      run(data, random);
    }
    System.out.printf(Locale.ROOT, "seconds%n%.3f%n", (System.nanoTime() - start) / 1e9);
  }

  private static void run(Data data, SplittableRandom random) {
    int[] word = data.indexes("w");
    int[] chapter = data.indexes("doc");
    double[] alpha = data.reals("alpha");
    double[] beta = data.reals("beta");
    double total = Arrays.stream(beta).sum();
    int[][] byChapter = new int[data.count("M")][alpha.length];
    int[][] byWord = new int[beta.length][alpha.length];
    int[] byTopic = new int[alpha.length];
    int[] topic = new int[word.length];
    double[] chances = new double[alpha.length];
    for (int sweep = 0; sweep <= SWEEPS; sweep++) {
      for (int n = 0; n < word.length; n++) {
        int[] ofChapter = byChapter[chapter[n]];
        int[] ofWord = byWord[word[n]];
        if (sweep > 0) {
          ofChapter[topic[n]]--;
          ofWord[topic[n]]--;
          byTopic[topic[n]]--;
        }
        double sum = 0;
        for (int k = 0; k < chances.length; k++) {
          sum += (ofChapter[k] + alpha[k]) * (ofWord[k] + beta[word[n]]) / (byTopic[k] + total);
          chances[k] = sum;
        }
        double u = sum * random.nextDouble();
        int k = 0;
        while (k < chances.length - 1 && chances[k] <= u) {
          k++;
        }
        topic[n] = k;
        ofChapter[k]++;
        ofWord[k]++;
        byTopic[k]++;
      }
    }
  }
}
