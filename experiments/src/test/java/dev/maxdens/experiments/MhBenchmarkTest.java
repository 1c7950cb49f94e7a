package dev.maxdens.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

@Tag("long")
class MhBenchmarkTest {
  private static List<List<?>> summary;

  @org.junit.jupiter.api.BeforeAll
  static void runAtThePapersSize() {
    summary =
        MhBenchmark.ofPaperSize(Strategy.named(List.of("all"), 0.1, 5), 1)
            .run(2, () -> {})
            .summary()
            .rows();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/mh_benchmark.csv", numLinesToSkip = 2)
  void matchesTheReference(
      String target,
      String method,
      double acceptance,
      double acf1,
      double acf5,
      double acf20,
      double ks) {
    double[] row =
        summary.stream()
            .filter(cells -> cells.subList(0, 2).equals(List.of(target, method)))
            .flatMap(cells -> cells.stream().skip(2))
            .mapToDouble(cell -> (Double) cell)
            .toArray();
    boolean sticky =
        target.equals("B") && List.of("mean-concentration", "mean-variance").contains(method);
    assertThat(row[0]).isCloseTo(acceptance, within(0.02));
    assertThat(Arrays.copyOfRange(row, 1, 4))
        .containsExactly(new double[] {acf1, acf5, acf20}, within(sticky ? 0.08 : 0.03));
    assertThat(row[4]).isCloseTo(ks, withinPercentage(25));
  }

  @Test
  void oneThreadAndTwoGiveIdenticalStatistics() {
    Function<Integer, List<List<?>>> run =
        threads ->
            new MhBenchmark(
                    List.of(PaperTarget.B, PaperTarget.C),
                    Strategy.named(List.of("all"), 0.1, 5),
                    5,
                    500,
                    100,
                    1)
                .run(threads, () -> {})
                .summary()
                .rows();
    assertThat(run.apply(2)).isEqualTo(run.apply(1));
  }
}
