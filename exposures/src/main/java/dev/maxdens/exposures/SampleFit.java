package dev.maxdens.exposures;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Run;
import dev.maxdens.core.StoppingRule;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.Diagnostics;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Table;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of one sample's exposures.
 *
 * @param draws the draws of each exposure, under its signature's name
 * @param origins see {@link Origins}
 * @param dispersion its median and its 90% interval; NaN under the multinomial model
 * @param seconds the time that warm-up, sampling and diagnostics took
 */
record SampleFit(
    Draws draws,
    Summary summary,
    Table origins,
    List<Double> dispersion,
    boolean converged,
    double seconds) {
  static final String EXPOSURES = "x";
  static final int CHAINS = 4;
  static final int THIN = 1;
  static final List<Double> NO_DISPERSION = Collections.nCopies(3, Double.NaN);

  /** A stopping rule that keeps what it last looked at, so that this need not be computed again. */
  private static final class Watcher implements StoppingRule {
    private final UnaryOperator<Draws> watch;
    private final int ess;
    private final int threads;
    private @Nullable Draws watched;
    private @Nullable Summary summary;

    Watcher(UnaryOperator<Draws> watch, int ess, int threads) {
      this.watch = watch;
      this.ess = ess;
      this.threads = threads;
    }

    @Override
    public double shortfall(Draws draws) {
      watched = null; // It would be one more copy, while the next is made.
      watched = watch.apply(draws);
      summary = Summary.of(watched, threads);
      return summary.shortfall(ess);
    }
  }

  static SampleFit of(
      String sample, double[] counts, Catalogue signatures, FitSettings settings, int threads) {
    long start = System.nanoTime();
    CountModel model = settings.model();
    List<String> names = signatures.names();
    int least = Math.min(settings.maxDraws(), Math.max(model.leastDraws(), settings.ess() / 2));
    boolean alone = names.size() == 1;
    Draws whole =
        Draws.of(List.of(new Variable(names.get(0), Transform.LOG)), new double[1][CHAINS][least]);
    if (alone && model == CountModel.MULTINOMIAL) {
      return new SampleFit(
          whole, Summary.of(whole), Origins.of(signatures, whole), NO_DISPERSION, true, 0);
    }
    double[][] components =
        signatures.names().stream().map(signatures::values).toArray(double[][]::new);
    Watcher watcher =
        new Watcher(
            alone
                ? draws -> draws.select(RobustModel.LOG_DISPERSION)
                : exposures(sample, components, counts, settings, threads),
            settings.ess(),
            threads);
    Run run =
        CountModel.sampler(components, counts, settings)
            .chains(CHAINS)
            .dispersedStarts()
            .warmUp(model.warmUp())
            .thin(THIN)
            .draws(least)
            .until(watcher, settings.maxDraws())
            .seed(settings.seed(), sample)
            .threads(threads)
            .run();
    if (watcher.watched == null
        || watcher.summary == null
        || run.outcome() == Run.Outcome.CANCELLED) {
      throw new IllegalStateException("the fit of " + sample + " was interrupted");
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return new SampleFit(
        alone ? whole : watcher.watched.renamed(names),
        alone ? Summary.of(whole) : watcher.summary,
        Origins.of(signatures, alone ? whole : run.draws().select(EXPOSURES)),
        model == CountModel.ROBUST ? dispersion(run.draws()) : NO_DISPERSION,
        run.outcome() == Run.Outcome.COMPLETED,
        seconds);
  }

  /** Returns the way from a run's draws to the exposures that are reported. */
  private static UnaryOperator<Draws> exposures(
      String sample, double[][] components, double[] counts, FitSettings settings, int threads) {
    if (settings.model() == CountModel.MULTINOMIAL || settings.meaning() == Meaning.WEIGHTS) {
      return draws -> draws.select(EXPOSURES);
    }
    // Negative indexes are no chain's.
    List<UniformRandomProvider> generators =
        IntStream.range(0, CHAINS)
            .<UniformRandomProvider>mapToObj(
                chain -> Seeds.generator(settings.seed(), sample, -1 - chain))
            .toList();
    Allocation allocation = new Allocation(components, counts, settings.prior(), generators);
    return draws -> allocation.shares(draws.select(EXPOSURES), threads);
  }

  private static List<Double> dispersion(Draws draws) {
    return Stream.of(0.5, 0.05, 0.95)
        .map(level -> Math.exp(Diagnostics.quantile(draws, RobustModel.LOG_DISPERSION, level)))
        .toList();
  }

  VariableSummary exposure(int signature) {
    return summary.variables().get(signature);
  }

  /** Returns the draws of one signature, all chains together. */
  static double[] pooled(Draws draws, int signature) {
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
