package dev.maxdens.plots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistogramTest {
  @Test
  void eachBarOfALatticeStandsOnItsValue() {
    Histogram shares = new Histogram(new double[] {0.1, 0.1, 0.15, 0.25, 0.25, 0.25}, 31, 0);
    assertThat(shares.counts).containsExactly(2, 1, 0, 3);
    assertThat(shares.from + shares.width / 2).isCloseTo(0.1, within(1e-12));
    assertThat(shares.width).isCloseTo(0.05, within(1e-12));
  }

  @Test
  void wideCountsShareTheirBinsEvenly() {
    Histogram counts = new Histogram(IntStream.range(0, 100).asDoubleStream().toArray(), 31, 0);
    assertThat(counts.counts).hasSize(25).containsOnly(4);
  }

  @Test
  void aHeavyTailIsLeftOffAndSaidToBe() {
    double[] cauchy =
        IntStream.range(0, 1000)
            .mapToDouble(i -> Math.tan(Math.PI * ((i + 0.5) / 1000 - 0.5)))
            .toArray();
    Histogram bins = new Histogram(cauchy, 31, 0.1);
    assertThat(Arrays.stream(bins.counts).max().orElseThrow()).isLessThan(300);
    assertThat(bins.remark()).matches(" \\(5\\.\\d% off the axis\\)");
    assertThat(new Histogram(cauchy, 31, 0).remark()).isEmpty();
  }
}
