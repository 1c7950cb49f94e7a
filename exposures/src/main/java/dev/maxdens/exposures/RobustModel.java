package dev.maxdens.exposures;

import static dev.maxdens.models.Families.negativeBinomialLog;
import static dev.maxdens.models.Families.uniform;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.Model;
import dev.maxdens.proposals.SimplexMoves;
import dev.maxdens.targets.OverdispersedMixture;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Each count is negative binomial around total · signatures · x, and x has a {@link WeightPrior}.
 * The total is flat on the log scale, and so is the dispersion, between its limits.
 */
public final class RobustModel {
  static final String LOG_DISPERSION = "log_dispersion";
  public static final double LEAST_DISPERSION = 1e-5;
  public static final double MOST_DISPERSION = 3;

  private static final String LOG_TOTAL = "log_total";
  private static final int PILOT_STEPS = 150;

  /** Between two signatures, a pair move is all that there is to do. */
  private static final int LEAST_TO_REGROUP = 3;

  private final double[][] signatures;
  private final double[] counts;
  private final WeightPrior prior;
  private final OverdispersedMixture data;

  RobustModel(double[][] signatures, double[] counts, WeightPrior prior) {
    this.signatures = signatures;
    this.counts = counts;
    this.prior = prior;
    this.data = OverdispersedMixture.of(signatures, counts);
  }

  /** What a short run has found: its means, and the weights at which it ended. */
  @SuppressWarnings("ArrayRecordComponent") // It only hands them on.
  record Pilot(double logTotal, double logDispersion, double[] means, Simplex last) {
    static Pilot of(Draws draws) {
      List<String> weights =
          draws.select(SampleFit.EXPOSURES).variables().stream().map(Variable::name).toList();
      return new Pilot(
          mean(draws, LOG_TOTAL),
          mean(draws, LOG_DISPERSION),
          weights.stream().mapToDouble(name -> mean(draws, name)).toArray(),
          Simplex.ofLogs(
              weights.stream()
                  .mapToDouble(name -> draws.logs(name)[0][draws.length() - 1])
                  .toArray()));
    }

    private static double mean(Draws draws, String name) {
      return Vectors.sum(draws.values(name)[0]) / draws.length();
    }
  }

  /** Returns the sampler. Its {@link Regrouping} is set by a short pilot run, from this seed. */
  Sampler sampler(long seed) {
    return sampler(
        kernel(
            signatures.length < LEAST_TO_REGROUP ? null : Pilot.of(explore(null, seed, "pilot"))),
        null);
  }

  /**
   * Returns the draws of one short chain, which goes on from an {@code earlier} one if there is
   * one.
   */
  Draws explore(@Nullable Pilot earlier, long seed, String stream) {
    return sampler(kernel(earlier), earlier)
        .chains(1)
        .warmUp(PILOT_STEPS)
        .draws(PILOT_STEPS)
        .seed(seed, stream)
        .run()
        .draws();
  }

  private Kernel<Simplex> kernel(@Nullable Pilot pilot) {
    return pilot == null || signatures.length < LEAST_TO_REGROUP
        ? SimplexMoves.auto()
        : Kernel.cycle(List.of(SimplexMoves.auto(), regrouping(pilot)));
  }

  private Sampler sampler(Kernel<Simplex> kernel, @Nullable Pilot start) {
    Model model = new Model();
    var logDispersion =
        model.parameter(
            LOG_DISPERSION, uniform(Math.log(LEAST_DISPERSION), Math.log(MOST_DISPERSION)));
    var logTotal = model.real(LOG_TOTAL, Math.log(Vectors.sum(counts)));
    if (signatures.length == 1) {
      model.observe(
          "counts",
          counts.length,
          (m, v) ->
              negativeBinomialLog(
                      v.get(logTotal) + Math.log(signatures[0][m]), Math.exp(-v.get(logDispersion)))
                  .logMass((int) counts[m]));
    } else {
      var x = model.simplex(SampleFit.EXPOSURES, Simplex.uniform(signatures.length), kernel);
      if (start != null) {
        model
            .initial(x, start.last)
            .initial(logTotal, start.logTotal)
            .initial(logDispersion, start.logDispersion);
      }
      PairTarget sparse = prior.target();
      model.pairTerm(x, v -> sparse);
      model.pairTerm(x, v -> data.given(Math.exp(v.get(logTotal)), Math.exp(v.get(logDispersion))));
    }
    return model.sampler();
  }

  /** The stand-in is the target itself, at the pilot's total and dispersion. */
  private Regrouping regrouping(Pilot pilot) {
    double total = Math.exp(pilot.logTotal);
    double dispersion = Math.exp(pilot.logDispersion);
    double[] fitted = new double[counts.length];
    for (int k = 0; k < signatures.length; k++) {
      Vectors.add(fitted, total * pilot.means[k], signatures[k]);
    }
    double[][] residuals = new double[signatures.length][counts.length];
    for (int m = 0; m < counts.length; m++) {
      double sd = Math.sqrt(0.1 + fitted[m] * (1 + dispersion * fitted[m]));
      for (int k = 0; k < signatures.length; k++) {
        residuals[k][m] = (total * signatures[k][m] - counts[m]) / sd;
      }
    }
    PairTarget sparse = prior.target();
    PairTarget likelihood = data.given(total, dispersion);
    return new Regrouping(x -> sparse.logDensity(x) + likelihood.logDensity(x), residuals, prior);
  }
}
