package dev.maxdens.examples;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Reads the made-up data that {@code benchmarks/translations} also gives to Stan and JAGS. */
final class TranslationData {
  private TranslationData() {}

  /** Returns the lines of a file, given its path from the project's root. */
  static List<String> lines(String file) {
    try {
      return Files.readAllLines(Path.of(System.getProperty("maxdens.root"), file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double[][] matrix(String name) {
    return lines("examples/src/test/resources/translations/data.txt").stream()
        .filter(line -> line.startsWith(name + " "))
        .map(
            line ->
                Arrays.stream(line.split(" ")).skip(1).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  static double[] reals(String name) {
    return matrix(name)[0];
  }

  static int[] ints(String name) {
    return Arrays.stream(reals(name)).mapToInt(x -> (int) x).toArray();
  }

  static int whole(String name) {
    return ints(name)[0];
  }
}
