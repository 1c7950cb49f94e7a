package dev.maxdens.benchmarks;

import dev.maxdens.formats.DataTable;
import java.io.BufferedWriter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The time and memory that it takes to read 1,000,000 rows of 10 numbers into a matrix. */
public final class Tables {
  private static final int ROWS = 1_000_000;
  private static final String[] NAMES =
      IntStream.rangeClosed(1, 10).mapToObj(c -> "x" + c).toArray(String[]::new);

  private Tables() {}

  /** Takes the significant digits of the numbers, 6 by default, and prints one line of figures. */
  public static void main(String[] arguments) throws IOException {
    int digits = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 6;
    Path file = Files.createTempFile("table", ".csv");
    try {
      write(file, new MathContext(digits));
      long start = System.nanoTime();
      DataTable table = DataTable.read(file);
      long read = System.nanoTime() - start;
      System.gc();
      long held = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
      start = System.nanoTime();
      double[][] matrix = table.matrix(NAMES);
      System.out.printf(
          Locale.ROOT,
          "file_mb,read_s,matrix_s,table_mb,checksum%n%.0f,%.2f,%.2f,%.0f,%.6f%n",
          Files.size(file) / 1e6,
          read / 1e9,
          (System.nanoTime() - start) / 1e9,
          held / 1e6,
          Arrays.stream(matrix).flatMapToDouble(Arrays::stream).sum());
    } finally {
      Files.delete(file);
    }
  }

  private static void write(Path file, MathContext digits) throws IOException {
    Random random = new Random(1);
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write(String.join(",", NAMES) + "\n");
      for (int row = 0; row < ROWS; row++) {
        out.write(
            Arrays.stream(NAMES)
                .map(name -> new BigDecimal(random.nextGaussian(), digits).toPlainString())
                .collect(Collectors.joining(",", "", "\n")));
      }
    }
  }
}
