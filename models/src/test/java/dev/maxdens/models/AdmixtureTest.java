package dev.maxdens.models;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.dirichlet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.Summary;
import org.junit.jupiter.api.Test;

/** Six words of two documents, whose posterior is a sum over their 64 allocations. */
class AdmixtureTest {
  private static final int[] WORD = {0, 0, 1, 2, 2, 1};
  private static final int[] DOCUMENT = {0, 0, 0, 1, 1, 1};
  private static final double[] ALPHA = {0.4, 1.5};
  private static final double[][] BETA = {{2, 0.3, 0.3}, {0.5, 0.5, 1}};

  private final Model model = new Model();
  private final Blocks<Simplex> theta = model.each("theta", 2, dirichlet(ALPHA));
  private final Blocks<Simplex> phi = model.each("phi", 2, (k, v) -> dirichlet(BETA[k]));

  private void observe() {
    model.observeAdmixture("w", WORD, i -> theta.get(DOCUMENT[i]), i -> phi);
  }

  /** Returns the means of theta[1,1] and phi[2,3], given that many more counts in the latter. */
  private static double[] exact(int more) {
    double[] sums = new double[3];
    for (int z = 0; z < 64; z++) {
      double[][] shares = {ALPHA.clone(), ALPHA.clone()};
      double[][] parts = {BETA[0].clone(), BETA[1].clone()};
      parts[1][2] += more;
      double weight = 1;
      for (int i = 0; i < WORD.length; i++) {
        int k = z >> i & 1;
        weight /= Vectors.sum(shares[DOCUMENT[i]]) * Vectors.sum(parts[k]);
        weight *= shares[DOCUMENT[i]][k]++ * parts[k][WORD[i]]++;
      }
      Vectors.add(
          sums,
          weight,
          new double[] {
            shares[0][0] / Vectors.sum(shares[0]), parts[1][2] / Vectors.sum(parts[1]), 1
          });
    }
    return Vectors.times(1 / sums[2], sums);
  }

  @Test
  void itsOwnMoveIsExact() {
    observe();
    assertThat(model.plan())
        .containsPattern("(?m)^conditional +collapsed Gibbs +always +theta, phi *$");
    Summary got = Summary.of(model.recordLogLikelihood().sampler().draws(10_000).run().draws());
    Exact.assertMean(got, "theta[1,1]", exact(0)[0]);
    Exact.assertMean(got, "phi[2,3]", exact(0)[1]);
    assertThat(Exact.error(got, "phi[2,3]", exact(1)[1])).isGreaterThan(4.5);
    assertThat(got.variable("log_lik[6]").mean()).isNegative();
  }

  @Test
  void aSimplexThatAnotherTermReadsIsLeftToItsKernel() {
    observe();
    model.term(v -> 3 * v.log(phi.get(1), 2));
    assertThat(model.plan())
        .containsPattern("(?m)^conditional +collapsed Gibbs +always +theta, phi \\(1 of 2\\) *$");
    Summary got = Summary.of(model.sampler().draws(3000).run().draws());
    Exact.assertMean(got, "theta[1,1]", exact(3)[0]);
    Exact.assertMean(got, "phi[2,3]", exact(3)[1]);
  }

  /**
   * The term reads the simplex only once the switch is on, which it is not where the plan is made.
   */
  @Test
  void aSimplexThatComesToBeReadGoesOnMoving() {
    observe();
    Block<Integer> on = model.parameter("on", bernoulli(0.5));
    model.initial(on, 0).term(v -> v.get(on) == 1 ? 100 + 3 * v.log(phi.get(1), 2) : 0);
    Exact.assertMean(
        Summary.of(model.sampler().draws(3000).run().draws()), "phi[2,3]", exact(3)[1]);
  }

  @Test
  void aCategoryThatNoPartHasIsNamed() {
    model.observeAdmixture("w", new int[] {0, 3}, theta::get, i -> phi);
    model.initial(theta, i -> Simplex.uniform(2)).initial(phi, k -> Simplex.uniform(3));
    assertThatThrownBy(() -> model.sampler().run())
        .hasMessageContaining("w[2]")
        .hasMessageContaining("must be in [0, 2], but is 3");
  }

  @Test
  void temperingIsRefused() {
    observe();
    assertThatThrownBy(() -> model.sampler().tempered().run())
        .hasMessageContaining("the admixture w");
  }
}
