package dev.maxdens.experiments;

import dev.maxdens.core.Acceptance;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Workers;
import dev.maxdens.diagnostics.Diagnostics;
import dev.maxdens.targets.BetaMixture;
import java.util.List;

/** The paper's Metropolis–Hastings benchmark: replicate chains of each strategy on each target. */
public record MhBenchmark(
    List<PaperTarget> targets,
    List<Strategy> strategies,
    int replicates,
    int draws,
    int burnIn,
    long seed) {
  static final Probability START = Probability.of(0.25);
  static final int MOST_LAGS = 50;

  /** All that is kept of one chain. */
  static final class Replicate {
    final double acceptance;
    final double[] autocorrelation;
    final double ks;
    final double ess;

    Replicate(Run run, BetaMixture target) {
      Draws draws = run.draws();
      String name = draws.variables().get(0).name();
      acceptance =
          (double) run.acceptance().stream().mapToLong(Acceptance::accepted).sum() / draws.length();
      autocorrelation =
          Diagnostics.autocorrelation(
              draws.values(name)[0], Math.min(MOST_LAGS, draws.length() - 1));
      ks =
          Diagnostics.ksDistance(
              draws.stored(name)[0], logit -> target.cdf(Probability.ofLogit(logit)));
      double bulk = Diagnostics.essBulk(draws, name);
      ess = Double.isNaN(bulk) ? 1 : bulk; // A chain that never moves is worth one draw.
    }
  }

  /** Checks the settings. */
  public MhBenchmark {
    Require.atLeast("the number of targets", targets.size(), 1);
    Require.atLeast("the number of methods", strategies.size(), 1);
    Require.atLeast("replicates", replicates, 1);
    Require.atLeast("draws", draws, 21);
    Require.atLeast("burn-in", burnIn, 0);
  }

  /** Returns the benchmark at the paper's size. */
  static MhBenchmark ofPaperSize(List<Strategy> strategies, long seed) {
    return new MhBenchmark(List.of(PaperTarget.values()), strategies, 100, 10_000, 100, seed);
  }

  /** Refuses a run that will not fit in memory, and otherwise returns its number of chains. */
  public int plan(int threads) {
    double chains = (double) targets.size() * strategies.size() * replicates;
    Require.memory(
        "this benchmark",
        250.0 * draws * Math.min(threads, chains) + 600 * chains,
        "use fewer draws, replicates or threads");
    return (int) Require.within("the number of chains", chains, 1, Integer.MAX_VALUE);
  }

  /** Runs every chain, and calls {@code progress} after each. */
  public BenchmarkResult run(int threads, Runnable progress) {
    List<Replicate> results =
        Workers.of(threads)
            .map(
                plan(threads),
                task -> {
                  PaperTarget target = targets.get(task / replicates / strategies.size());
                  Strategy strategy = strategies.get(task / replicates % strategies.size());
                  Run run =
                      Sampler.of(target.density(), strategy.kernel(), START)
                          .chains(1)
                          .warmUp(burnIn)
                          .draws(draws)
                          .seed(seed, target + " " + strategy.name() + " " + task % replicates)
                          .run();
                  Replicate replicate = new Replicate(run, target.density());
                  progress.run();
                  return replicate;
                });
    return new BenchmarkResult(this, results);
  }
}
