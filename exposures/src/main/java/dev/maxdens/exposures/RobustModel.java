package dev.maxdens.exposures;

import static dev.maxdens.models.Families.negativeBinomialLog;
import static dev.maxdens.models.Families.uniform;

import dev.maxdens.core.Dirichlet;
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
import dev.maxdens.targets.SimplexTargets;
import java.util.List;

/**
 * Each count is negative binomial around total · signatures · x, and x is Dirichlet. The total is
 * flat on the log scale, and so is the dispersion, between its limits.
 */
final class RobustModel {
  static final String LOG_DISPERSION = "log_dispersion";
  static final double LEAST_DISPERSION = 1e-5;
  static final double MOST_DISPERSION = 3;

  private static final String LOG_TOTAL = "log_total";
  private static final int PILOT_STEPS = 150;

  private final double[][] signatures;
  private final double[] counts;
  private final double prior;
  private final OverdispersedMixture data;

  RobustModel(double[][] signatures, double[] counts, double prior) {
    this.signatures = signatures;
    this.counts = counts;
    this.prior = prior;
    this.data = OverdispersedMixture.of(signatures, counts);
  }

  /** Returns the sampler. Its {@link Regrouping} is set by a short pilot run, from this seed. */
  Sampler sampler(long seed) {
    Kernel<Simplex> pairs = SimplexMoves.auto();
    if (signatures.length < 3) {
      return sampler(pairs);
    }
    Draws pilot =
        sampler(pairs)
            .chains(1)
            .warmUp(PILOT_STEPS)
            .draws(PILOT_STEPS)
            .seed(seed, "pilot")
            .run()
            .draws();
    return sampler(Kernel.cycle(List.of(pairs, regrouping(pilot))));
  }

  private Sampler sampler(Kernel<Simplex> kernel) {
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
      PairTarget sparse = sparse();
      model.pairTerm(x, v -> sparse);
      model.pairTerm(x, v -> data.given(Math.exp(v.get(logTotal)), Math.exp(v.get(logDispersion))));
    }
    return model.sampler();
  }

  private PairTarget sparse() {
    return SimplexTargets.dirichlet(Dirichlet.symmetric(signatures.length, prior));
  }

  /** The stand-in is the target itself, at the pilot's total and dispersion. */
  private Regrouping regrouping(Draws pilot) {
    double total = Math.exp(mean(pilot, LOG_TOTAL));
    double dispersion = Math.exp(mean(pilot, LOG_DISPERSION));
    double[] fitted = new double[counts.length];
    List<Variable> exposures = pilot.select(SampleFit.EXPOSURES).variables();
    for (int k = 0; k < signatures.length; k++) {
      Vectors.add(fitted, total * mean(pilot, exposures.get(k).name()), signatures[k]);
    }
    double[][] residuals = new double[signatures.length][counts.length];
    for (int m = 0; m < counts.length; m++) {
      double sd = Math.sqrt(0.1 + fitted[m] * (1 + dispersion * fitted[m]));
      for (int k = 0; k < signatures.length; k++) {
        residuals[k][m] = (total * signatures[k][m] - counts[m]) / sd;
      }
    }
    PairTarget sparse = sparse();
    PairTarget likelihood = data.given(total, dispersion);
    return new Regrouping(x -> sparse.logDensity(x) + likelihood.logDensity(x), residuals, prior);
  }

  private static double mean(Draws pilot, String name) {
    return Vectors.sum(pilot.values(name)[0]) / pilot.length();
  }
}
