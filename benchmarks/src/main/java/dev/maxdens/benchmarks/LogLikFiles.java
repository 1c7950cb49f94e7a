package dev.maxdens.benchmarks;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/**
 * Writes four chains of 1,000 draws into a folder, with the log likelihoods of 100,000 observations
 * of a normal whose mean is unknown. They take 4 GB. The exact p_loo is 1.
 */
public final class LogLikFiles {
  private static final int OBSERVATIONS = 100_000;
  private static final int DRAWS = 1000;

  private LogLikFiles() {}

  /** Takes the folder. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    SplittableRandom random = new SplittableRandom(1);
    double[] y = new double[OBSERVATIONS];
    double mean = 0;
    for (int i = 0; i < y.length; i++) {
      y[i] = random.nextGaussian();
      mean += y[i] / y.length;
    }
    for (int chain = 1; chain <= 4; chain++) {
      try (BufferedWriter out = Files.newBufferedWriter(folder.resolve(chain + ".csv"))) {
        out.write("lp__,mu");
        for (int i = 1; i <= y.length; i++) {
          out.write(",log_lik." + i);
        }
        for (int draw = 0; draw < DRAWS; draw++) {
          double mu = mean + random.nextGaussian() / Math.sqrt(y.length);
          out.write("\n0," + mu);
          for (double value : y) {
            out.write("," + (float) (-(Math.log(2 * Math.PI) + (value - mu) * (value - mu)) / 2));
          }
        }
        out.write("\n");
      }
    }
  }
}
