package dev.maxdens.benchmarks;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Probability;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.SimplexMoves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts the confidently wrong runs of the self-tuning kernels, over Betas and three-part
 * Dirichlets with shapes from 1e-6 to 10. A run misses if a mean is over four Monte Carlo errors
 * from the truth.
 */
public final class Tails {
  private static final double[] SHAPES = {1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 1, 10};
  private static final int SEEDS = 40;
  private static final int CHAINS = 4;
  private static final int DRAWS = 10_000;

  private Tails() {}

  /** Prints a row for each target, and fails if one has more than one silent miss. */
  public static void main(String[] arguments) {
    List<double[]> grid =
        new ArrayList<>(List.of(new double[] {5e-6, 1.5e-3}, new double[] {2e-4, 2e-4, 2e-4}));
    for (int i = 0; i < SHAPES.length; i++) {
      for (int j = 0; j < SHAPES.length; j++) {
        grid.add(new double[] {SHAPES[i], SHAPES[j]});
        for (int k = j; i <= j && k < SHAPES.length; k++) {
          grid.add(new double[] {SHAPES[j], SHAPES[k], SHAPES[i]});
        }
      }
    }
    System.out.println("shapes,independent_misses,misses,silent_misses,warned");
    long failures = grid.stream().filter(shapes -> !holds(shapes)).count();
    System.err.println(failures + " of " + grid.size() + " targets have more than one silent miss");
    System.exit(failures == 0 ? 0 : 1);
  }

  private static boolean holds(double[] shapes) {
    List<Summary> runs = summaries(shapes, false);
    long independent = summaries(shapes, true).stream().filter(run -> misses(run, shapes)).count();
    long misses = runs.stream().filter(run -> misses(run, shapes)).count();
    long silent =
        runs.stream().filter(run -> misses(run, shapes) && run.warnings().isEmpty()).count();
    long warned = runs.stream().filter(run -> !run.warnings().isEmpty()).count();
    String name = Arrays.toString(shapes).replaceAll("[\\[\\],]", "");
    System.out.println(name + "," + independent + "," + misses + "," + silent + "," + warned);
    return silent <= 1;
  }

  private static List<Summary> summaries(double[] shapes, boolean independent) {
    return IntStream.rangeClosed(1, SEEDS)
        .parallel()
        .mapToObj(seed -> sampler(shapes, independent).chains(CHAINS).draws(DRAWS).seed(seed))
        .map(sampler -> Summary.of(sampler.threads(1).run().draws()))
        .toList();
  }

  /** A chain that proposes from its target accepts everything, and so draws independently. */
  private static Sampler sampler(double[] shapes, boolean independent) {
    if (shapes.length == 2) {
      Beta beta = Beta.of(shapes[0], shapes[1]);
      ProposalFactory<Probability> exact = state -> beta;
      return Sampler.of(
          beta::logDensity, independent ? exact : Proposals.auto(), Probability.of(0.25));
    }
    Dirichlet dirichlet = Dirichlet.of(shapes);
    ProposalFactory<Simplex> exact = state -> dirichlet;
    return Sampler.of(
        dirichlet::logDensity,
        independent ? exact : SimplexMoves.auto(),
        Simplex.uniform(shapes.length));
  }

  private static boolean misses(Summary summary, double[] shapes) {
    List<VariableSummary> variables = summary.variables();
    double sum = Arrays.stream(shapes).sum();
    return IntStream.range(0, variables.size())
        .anyMatch(
            i ->
                !(Math.abs(variables.get(i).mean() - shapes[i] / sum)
                    <= 4 * variables.get(i).mcseMean()));
  }
}
