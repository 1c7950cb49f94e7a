package dev.maxdens.benchmarks.posteriors;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The numbers of a Stan data file, by name. A matrix comes row by row, and a gap is NaN. */
record Data(Map<String, double[]> numbers) {
  static Data read(Path file) throws IOException {
    Map<String, double[]> numbers = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(file.toFile())) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        DoubleStream.Builder values = DoubleStream.builder();
        do {
          if (parser.nextToken().isNumeric()) {
            values.add(parser.getDoubleValue());
          } else if (parser.currentToken() == JsonToken.VALUE_NULL) {
            values.add(Double.NaN);
          }
        } while (parser.getParsingContext().inArray());
        numbers.put(name, values.build().toArray());
      }
    }
    return new Data(numbers);
  }

  double[] reals(String name) {
    return Objects.requireNonNull(numbers.get(name), name);
  }

  int[] ints(String name) {
    return Arrays.stream(reals(name)).mapToInt(x -> (int) x).toArray();
  }

  /** Returns indexes that count from 0. */
  int[] indexes(String name) {
    return Arrays.stream(ints(name)).map(i -> i - 1).toArray();
  }

  double[][] matrix(String name, int columns) {
    double[] all = reals(name);
    return IntStream.range(0, all.length / columns)
        .mapToObj(i -> Arrays.copyOfRange(all, i * columns, (i + 1) * columns))
        .toArray(double[][]::new);
  }

  int[][] table(String name, int columns) {
    return Arrays.stream(matrix(name, columns))
        .map(row -> Arrays.stream(row).mapToInt(x -> (int) x).toArray())
        .toArray(int[][]::new);
  }

  int count(String name) {
    return ints(name)[0];
  }
}
