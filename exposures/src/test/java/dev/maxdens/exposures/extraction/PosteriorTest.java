package dev.maxdens.exposures.extraction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.exposures.RobustModel;
import dev.maxdens.models.Families;
import dev.maxdens.targets.OverdispersedMixture;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PosteriorTest {
  private static final double[][] COUNTS = {{40, 9, 0}, {3, 25, 14}, {30, 30, 5}};

  private static Factorisation mode(double[][] counts, double[]... signatures) {
    Factorisation mode = new Factorisation(new Spectra(counts));
    Arrays.stream(signatures)
        .forEach(values -> mode.add(SignaturePrior.vague(values.length), values));
    Arrays.stream(mode.exposures).forEach(own -> Arrays.fill(own, 20));
    mode.improve(50, Factorisation.Aim.LOGS);
    return mode;
  }

  @Test
  void theLikelihoodIsThatOfFit() {
    double[][] signatures = {{0.8, 0.15, 0.05}, {0.1, 0.5, 0.4}};
    double ofFit =
        OverdispersedMixture.of(signatures, COUNTS[0])
            .given(50, 0.2)
            .logDensity(Simplex.of(0.9, 0.1));
    double own =
        new Spectra(new double[][] {COUNTS[0]})
            .logLikelihood(signatures, new double[][] {{45, 5}}, 0.2)[0];
    assertThat(own - Gammas.logFactorial(40) - Gammas.logFactorial(9))
        .isCloseTo(ofFit, within(1e-10));
  }

  @Test
  void theGradientIsThatOfTheDensity() {
    Posterior posterior =
        new Posterior(mode(COUNTS, new double[] {8, 2, 1}, new double[] {1, 5, 4}));
    double[] point =
        Vectors.plus(
            posterior.atMode(),
            1,
            Variates.normals(posterior.dimensions, Seeds.generator(1, "", 0)));
    double[] gradient = posterior.gradient(point, 0.05);
    for (int n = 0; n < point.length; n++) {
      double[] step = new double[point.length];
      step[n] = 1e-5;
      double rise =
          posterior.logDensity(Vectors.plus(point, 1, step), 0.05)
              - posterior.logDensity(Vectors.plus(point, -1, step), 0.05);
      assertThat(gradient[n]).isCloseTo(rise / 2e-5, within(1e-6));
    }
  }

  /**
   * The mean share of the first of two channels in one tumour, by quadrature over all three
   * unknowns.
   */
  private static double exactShare(int first, int second, double jacobianPower) {
    double mass = 0;
    double moment = 0;
    double range = Math.log(RobustModel.MOST_DISPERSION / RobustModel.LEAST_DISPERSION);
    for (double logit = -30; logit < 12; logit += 0.25) {
      double share = 1 / (1 + Math.exp(-logit));
      for (double log = -8; log < 10; log += 0.2) {
        for (double place = 0.01; place < 1; place += 0.02) {
          double shape = Math.exp(-range * place) / RobustModel.LEAST_DISPERSION;
          double weight =
              Math.pow(share * (1 - share), jacobianPower - 0.5)
                  * Math.exp(
                      Families.normal(Math.log(first + second) - 2, 2).logDensity(log)
                          + Families.negativeBinomial(Math.exp(log) * share, shape).logMass(first)
                          + Families.negativeBinomial(Math.exp(log) * (1 - share), shape)
                              .logMass(second));
          mass += weight;
          moment += weight * share;
        }
      }
    }
    return moment / mass;
  }

  @Test
  void theChainsFindTheExactPosteriorAndNotOneWithAWrongJacobian() {
    double exact = exactShare(0, 6, 1);
    double wrong = exactShare(0, 6, 1.5);
    Factorisation mode = mode(new double[][] {{0, 6}}, new double[] {1, 1});
    double mean = 0;
    double variance = 0;
    for (int seed = 1; seed <= 10; seed++) {
      VariableSummary share =
          new SignatureDraws(mode, seed, 1, () -> {}).summarise(0, shares -> shares).get(0);
      assertThat(share.mean()).isCloseTo(exact, within(4.5 * share.mcseMean()));
      mean += share.mean() / 10;
      variance += Math.pow(share.mcseMean() / 10, 2);
    }
    assertThat(mean).isCloseTo(exact, within(4.5 * Math.sqrt(variance)));
    assertThat(mean).isNotCloseTo(wrong, within(4.5 * Math.sqrt(variance)));
  }
}
