package dev.maxdens.exposures;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.core.support.Workers;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Turns the robust model's weights into shares of the mutations seen. That model weighs each
 * well-filled channel about equally, so a signature's many small peaks outvote the few that hold
 * its mutations. Each draw therefore allocates the mutations to the signatures, by the weights; and
 * then draws the shares from the Dirichlet of the prior's shape plus those counts.
 *
 * <p>Under the multinomial model this is a Gibbs step, which would change nothing.
 */
final class Allocation {
  /** So that a channel which only absent signatures produce still has its origins. */
  static final double LEAST_WEIGHT = 1e-150;

  private final double[][] signatures;
  private final double[] counts;
  private final double shape;
  private final List<UniformRandomProvider> generators;
  private @Nullable Draws earlier;

  /** Serves one run, and takes a generator for each of its chains. */
  Allocation(
      double[][] signatures,
      double[] counts,
      double shape,
      List<UniformRandomProvider> generators) {
    this.generators = generators;
    this.signatures = signatures;
    this.counts = counts;
    this.shape = shape;
  }

  /**
   * Returns the shares for each draw of the {@code weights}, under the same names and with the same
   * log densities. As the run grows, it keeps the earlier shares, and allocates only the new draws.
   */
  Draws shares(Draws weights, int threads) {
    List<Variable> variables = weights.variables();
    double[][][] logs = new double[variables.size()][][];
    Arrays.setAll(logs, k -> weights.logs(variables.get(k).name()));
    int done = earlier == null ? 0 : earlier.length();
    for (int k = 0; earlier != null && k < logs.length; k++) {
      double[][] kept = earlier.logs(variables.get(k).name());
      for (int c = 0; c < kept.length; c++) {
        System.arraycopy(kept[c], 0, logs[k][c], 0, done);
      }
    }
    earlier = null; // It would be one more copy, while the next is made.
    Workers.of(threads).forEach(weights.chains(), c -> replace(logs, c, done));
    Draws shares =
        Draws.of(variables.stream().map(x -> new Variable(x.name(), Transform.LOG)).toList(), logs);
    earlier = weights.logDensities().map(shares::withLogDensities).orElse(shares);
    return earlier;
  }

  private void replace(double[][][] logs, int chain, int from) {
    UniformRandomProvider random = generators.get(chain);
    double[] draw = new double[logs.length];
    double[][] rates = new double[logs.length][counts.length];
    for (int n = from; n < logs[0][chain].length; n++) {
      for (int k = 0; k < draw.length; k++) {
        draw[k] = Math.max(Math.exp(logs[k][chain][n]), LEAST_WEIGHT);
      }
      long[] caused = allocate(draw, rates, random);
      Arrays.setAll(draw, k -> Variates.logGamma(shape + caused[k], random));
      double total = Logs.sum(draw);
      for (int k = 0; k < draw.length; k++) {
        logs[k][chain][n] = draw[k] - total;
      }
    }
  }

  /**
   * Returns the mutations that each signature caused. The heaviest choose first, so that most
   * channels are used up after a few. Row r of {@code rates} is for the r + 1 lightest together.
   */
  private long[] allocate(double[] weights, double[][] rates, UniformRandomProvider random) {
    int[] rising = rising(weights);
    Arrays.fill(rates[0], 0);
    for (int r = 0; r < rising.length; r++) {
      System.arraycopy(rates[Math.max(0, r - 1)], 0, rates[r], 0, counts.length);
      Vectors.add(rates[r], weights[rising[r]], signatures[rising[r]]);
    }
    long[] caused = new long[weights.length];
    for (int m = 0; m < counts.length; m++) {
      int left = (int) counts[m];
      for (int r = rising.length - 1; left > 0 && r >= 0; r--) {
        int k = rising[r];
        int taken = Variates.binomial(left, weights[k] * signatures[k][m] / rates[r][m], random);
        caused[k] += taken;
        left -= taken;
      }
    }
    return caused;
  }

  /**
   * Returns the places of some positive numbers from the least up. Their bits sort as they do, and
   * the last few make way for the place, which spares boxing them for a comparator.
   */
  private static int[] rising(double[] numbers) {
    long mask = 2L * Integer.highestOneBit(numbers.length) - 1;
    long[] keys = new long[numbers.length];
    Arrays.setAll(keys, k -> (Double.doubleToLongBits(numbers[k]) & ~mask) | k);
    Arrays.sort(keys);
    int[] places = new int[keys.length];
    Arrays.setAll(places, r -> (int) (keys[r] & mask));
    return places;
  }
}
