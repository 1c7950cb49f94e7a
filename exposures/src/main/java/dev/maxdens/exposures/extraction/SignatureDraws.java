package dev.maxdens.exposures.extraction;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.core.support.Workers;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The draws of the signatures around one mode, from several chains. */
final class SignatureDraws {
  static final int CHAINS = 4;
  static final int DRAWS = 250;

  /**
   * By signature, channel, chain and iteration. Single precision halves what is most of the memory.
   */
  private final float[][][][] shares;

  private final double[] logDispersions = new double[CHAINS];

  /** Runs the chains, and calls {@code progress} at each of their steps. */
  SignatureDraws(Factorisation mode, long seed, int threads, Runnable progress) {
    Require.memory(
        "keeping the draws of " + mode.size() + " signatures",
        (double) Float.BYTES * mode.size() * mode.data.channels * CHAINS * DRAWS,
        "use fewer channels");
    shares = new float[mode.size()][mode.data.channels][CHAINS][DRAWS];
    Posterior posterior = new Posterior(mode);
    Workers.of(threads)
        .forEach(
            CHAINS,
            c -> {
              HamiltonianChain chain =
                  new HamiltonianChain(mode, posterior, Seeds.generator(seed, "chain", c));
              for (int i = -HamiltonianChain.WARM_UP; i < DRAWS; i++) {
                double[][] signatures = chain.step().signatures();
                if (i >= 0) {
                  record(signatures, c, i);
                  logDispersions[c] += Math.log(chain.dispersion()) / DRAWS;
                }
                progress.run();
              }
            });
  }

  private void record(double[][] signatures, int chain, int iteration) {
    for (int k = 0; k < shares.length; k++) {
      for (int m = 0; m < shares[k].length; m++) {
        shares[k][m][chain][iteration] = (float) signatures[k][m];
      }
    }
  }

  double dispersion() {
    return Math.exp(Vectors.sum(logDispersions) / CHAINS);
  }

  /** Summarises each channel of signature k, after {@code change} has been applied to each draw. */
  List<VariableSummary> summarise(int k, UnaryOperator<double[]> change) {
    int channels = shares[k].length;
    double[][][] stored = new double[channels][CHAINS][DRAWS];
    for (int c = 0; c < CHAINS; c++) {
      for (int i = 0; i < DRAWS; i++) {
        double[] draw = new double[channels];
        for (int m = 0; m < channels; m++) {
          draw[m] = shares[k][m][c][i];
        }
        draw = change.apply(draw);
        for (int m = 0; m < channels; m++) {
          stored[m][c][i] = draw[m];
        }
      }
    }
    List<Variable> variables =
        IntStream.range(0, channels)
            .mapToObj(m -> new Variable(Integer.toString(m), Transform.IDENTITY))
            .toList();
    return Summary.of(Draws.of(variables, stored)).variables();
  }
}
