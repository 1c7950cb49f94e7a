package dev.maxdens.exposures;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.StoppingRule;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.proposals.SimplexMoves;
import dev.maxdens.targets.SimplexTargets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of one sample's exposures x, where counts ~ Multinomial(N, signatures · x) and x ~
 * Dirichlet(prior, …, prior).
 *
 * @param draws the draws of each exposure, under its signature's name
 * @param seconds the time that warm-up, sampling and diagnostics took
 */
record SampleFit(Draws draws, Summary summary, boolean converged, double seconds) {
  static final int CHAINS = 4;
  static final int WARM_UP = 1000;
  static final int THIN = 1;

  /** A stopping rule that keeps its last summary, so that it need not be computed again. */
  private static final class Watcher implements StoppingRule {
    private final int ess;
    private final int threads;
    private @Nullable Summary summary;

    Watcher(int ess, int threads) {
      this.ess = ess;
      this.threads = threads;
    }

    @Override
    public double shortfall(Draws draws) {
      summary = Summary.of(draws, threads);
      return summary.shortfall(ess);
    }
  }

  static SampleFit of(
      String sample, double[] counts, Catalogue signatures, FitSettings settings, int threads) {
    long start = System.nanoTime();
    int size = signatures.names().size();
    double[][] components =
        signatures.names().stream().map(signatures::values).toArray(double[][]::new);
    Watcher watcher = new Watcher(settings.ess(), threads);
    Run run =
        Sampler.of(
                SimplexTargets.mixtureWeights(
                    components, counts, Dirichlet.symmetric(size, settings.prior())),
                SimplexMoves.auto(),
                Simplex.uniform(size))
            .chains(CHAINS)
            .dispersedStarts()
            .warmUp(WARM_UP)
            .thin(THIN)
            .draws(Math.min(settings.maxDraws(), Math.max(500, settings.ess() / 2)))
            .until(watcher, settings.maxDraws())
            .seed(settings.seed(), sample)
            .threads(threads)
            .run();
    if (watcher.summary == null || run.outcome() == Run.Outcome.CANCELLED) {
      throw new IllegalStateException("the fit of " + sample + " was interrupted");
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    Draws named =
        Draws.of(
            signatures.names().stream().map(name -> new Variable(name, Transform.LOG)).toList(),
            run.draws().variables().stream()
                .map(variable -> run.draws().stored(variable.name()))
                .toArray(double[][][]::new));
    return new SampleFit(named, watcher.summary, run.outcome() == Run.Outcome.COMPLETED, seconds);
  }

  VariableSummary exposure(int signature) {
    return summary.variables().get(signature);
  }

  /** Returns the draws of one exposure, all chains together. */
  double[] pooled(int signature) {
    return Arrays.stream(draws.values(draws.variables().get(signature).name()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Returns the expected counts under the posterior mean. */
  double[] fitted(Catalogue signatures, double mutations) {
    double[] fitted = new double[signatures.channels().size()];
    for (int k = 0; k < signatures.names().size(); k++) {
      Vectors.add(
          fitted, mutations * exposure(k).mean(), signatures.values(signatures.names().get(k)));
    }
    return fitted;
  }
}
