package dev.maxdens.exposures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AllocationTest {
  private static final double[][] SIGNATURES = {{0.9, 0.1, 0}, {0.2, 0.3, 0.5}, {0, 0, 1}};
  private static final double[] COUNTS = {700, 40, 3};
  private static final double SHAPE = 0.2;

  private static Allocation allocation() {
    return new Allocation(
        SIGNATURES,
        COUNTS,
        SHAPE,
        List.of(Seeds.generator(1, "shares", 0), Seeds.generator(1, "shares", 1)));
  }

  private static Draws shares(int length, double... weights) {
    return allocation().shares(draws(length, weights), 2);
  }

  private static Draws draws(int length, double... weights) {
    double[][][] logs = new double[weights.length][2][length];
    for (int k = 0; k < weights.length; k++) {
      for (double[] chain : logs[k]) {
        Arrays.fill(chain, Math.log(weights[k]));
      }
    }
    List<Variable> variables =
        Stream.of("a", "b", "c").map(name -> new Variable(name, Transform.LOG)).toList();
    return Draws.of(variables, logs);
  }

  /** The counts are sums of binomials, and the shares Dirichlet given them. */
  @Test
  void theSharesHaveTheExactMeanAndVariance() {
    double[] weights = {0.3, 0.6, 0.1};
    Summary summary = Summary.of(shares(20_000, weights));
    double total = Vectors.sum(COUNTS) + 3 * SHAPE;
    for (int k = 0; k < weights.length; k++) {
      double mean = SHAPE / total;
      double ofCounts = 0;
      for (int m = 0; m < COUNTS.length; m++) {
        int channel = m;
        double rate =
            IntStream.range(0, 3).mapToDouble(j -> weights[j] * SIGNATURES[j][channel]).sum();
        double chance = weights[k] * SIGNATURES[k][m] / rate;
        mean += COUNTS[m] * chance / total;
        ofCounts += COUNTS[m] * chance * (1 - chance) / (total * total);
      }
      double sd = Math.sqrt(ofCounts + (mean * (1 - mean) - ofCounts) / (total + 1));
      VariableSummary share = summary.variables().get(k);
      assertThat(share.mean()).isCloseTo(mean, within(4.5 * sd / 200));
      // The skewed third has an error of about 0.9% in its standard deviation.
      assertThat(share.sd() / sd).isCloseTo(1, within(0.04));
    }
  }

  @Test
  void aLongerRunKeepsTheEarlierShares() {
    Allocation growing = allocation();
    double[] first = growing.shares(draws(10, 0.3, 0.6, 0.1), 1).values("a")[1];
    assertThat(growing.shares(draws(20, 0.3, 0.6, 0.1), 1).values("a")[1])
        .startsWith(first)
        .isEqualTo(shares(20, 0.3, 0.6, 0.1).values("a")[1]);
  }

  @Test
  void aChannelOfOnlyAbsentSignaturesIsStillAllocated() {
    assertThat(Summary.of(shares(2000, 1, 0, 0)).variable("a").mean())
        .isCloseTo(740.2 / 743.6, within(3e-4));
  }
}
