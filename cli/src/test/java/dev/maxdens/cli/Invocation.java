package dev.maxdens.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one call of the command line did. */
record Invocation(int code, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("maxdens.root"));
  static final Path SHARED = Path.of(System.getProperty("maxdens.shared"));

  /** Runs the words of {@code command}, followed by {@code more} as they are. */
  static Invocation of(String command, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            words(command, more).toArray(String[]::new));
    return new Invocation(code, out.toString(), err.toString());
  }

  static Invocation succeeding(String command, Object... more) {
    Invocation invocation = of(command, more);
    assertThat(invocation.code).as(invocation.err).isZero();
    return invocation;
  }

  /** Returns the words that start the command line in a Java of its own. */
  static List<String> java(String option) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        option,
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName());
  }

  static List<String> words(String command, Object... more) {
    return Stream.concat(
            Arrays.stream(command.split(" ")), Arrays.stream(more).map(Object::toString))
        .toList();
  }

  /** Returns the rows of CSV that has no quotes, each by its columns' names. */
  static List<Map<String, String>> rows(String csv) {
    List<String[]> lines = csv.lines().map(line -> line.split(",")).toList();
    String[] header = lines.get(0);
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, header.length)
                    .boxed()
                    .collect(Collectors.toMap(c -> header[c], c -> cells[c])))
        .toList();
  }

  static double number(Map<String, String> row, String column) {
    return row.get(column).equals("NA") ? Double.NaN : Double.parseDouble(row.get(column));
  }

  List<Map<String, String>> rows() {
    return rows(out);
  }

  void assertRefused(String cause) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).hasLineCount(1).startsWith("maxdens: ").contains(cause);
  }
}
