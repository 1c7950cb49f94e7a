package dev.maxdens.targets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Seeds;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class TargetsTest {
  @Test
  void thePapersTargetsMatchTheirClosedForms() {
    Probability x = Probability.of(0.002);
    assertThat(BetaMixture.A.cdf(x)).isCloseTo(0.002, within(1e-15));
    assertThat(BetaMixture.B.cdf(x)).isCloseTo(1 - Math.pow(0.998, 1000), within(1e-12));
    assertThat(BetaMixture.D.cdf(x))
        .isCloseTo(2 / Math.PI * Math.asin(Math.sqrt(0.002)), within(1e-15));
    Probability half = Probability.of(0.5);
    assertThat(BetaMixture.C.cdf(half)).isCloseTo(0.75 * 57 / 64 + 0.25 * 12 / 2048, within(1e-14));
    assertThat(Math.exp(BetaMixture.C.logDensity(half)))
        .isCloseTo(0.75 * 30 / 32 + 0.25 * 110 / 1024, within(1e-13));
  }

  @Test
  void theDirichletMultinomialIsAPolyaUrn() {
    // From shapes (1, 3): two of the first kind and one of the second, then one of the second.
    double expected = Math.log(1 / 4.0 * 2 / 5 * 3 / 6) + Math.log(3 / 4.0);
    DirichletMultinomial likelihood = DirichletMultinomial.of(new int[][] {{2, 1}, {0, 1}, {0, 0}});
    assertThat(likelihood.logLikelihood(Simplex.of(0.25, 0.75), 4))
        .isCloseTo(expected, within(1e-13));
    assertThat(likelihood.logLikelihood(Simplex.of(0.25, 0.75), 1e18))
        .isCloseTo(2 * Math.log(0.25 * 0.75), within(1e-12));
    assertThat(likelihood.logLikelihood(Simplex.ofLogs(-5000, 0), 4))
        .isCloseTo(-5000 + Math.log(4 / 30.0), within(1e-9));
  }

  @Test
  void anOverdispersedMixtureIsANegativeBinomialInEachOutcome() {
    double[][] components = {{0.5, 0.5, 0}, {0.1, 0.3, 0.6}};
    // In R: sum(dnbinom(c(7, 0, 12), size = 4, mu = c(4, 7, 9), log = TRUE))
    assertThat(
            OverdispersedMixture.of(components, new double[] {7, 0, 12})
                .given(20, 0.25)
                .logDensity(Simplex.of(0.25, 0.75)))
        .isCloseTo(-9.89055081801, within(1e-9));
  }

  @Property(seed = "1", tries = 200)
  void trackersAgreeWithFullEvaluations(@ForAll long seed) {
    UniformRandomProvider random = Seeds.generator(seed, "", 0);
    int size = random.nextInt(2, 7);
    int outcomes = random.nextInt(2, 30);
    Dirichlet prior = Dirichlet.symmetric(size, 0.3);
    double[][] components =
        Stream.generate(() -> Dirichlet.symmetric(outcomes, 0.2).sample(random).values())
            .limit(size)
            .toArray(double[][]::new);
    double[] counts =
        DoubleStream.generate(() -> random.nextInt(3) * random.nextInt(100))
            .limit(outcomes)
            .toArray();
    int[][] table =
        Stream.generate(() -> IntStream.generate(() -> random.nextInt(9)).limit(size).toArray())
            .limit(3)
            .toArray(int[][]::new);
    for (PairTarget target :
        List.of(
            SimplexTargets.dirichlet(prior),
            SimplexTargets.mixtureWeights(components, counts, prior),
            OverdispersedMixture.of(components, counts)
                .given(500, Math.exp(random.nextDouble(-11, 1))),
            SimplexTargets.dirichletMultinomial(table, 7, prior))) {
      Simplex state = prior.sample(random);
      PairTarget.Tracker tracker = target.track(state);
      for (int move = 0; move < 20; move++) {
        int i = random.nextInt(size);
        int j = (i + random.nextInt(1, size)) % size;
        Simplex next =
            state.withSplit(
                i,
                j,
                Probability.ofLogit(
                    state.log(i)
                        - state.log(j)
                        + random.nextDouble(-1, 1) * Math.pow(3, move % 4 - 1)));
        double transfer =
            state.log(i) < state.log(j)
                ? next.value(i) - state.value(i)
                : state.value(j) - next.value(j);
        double exact = target.logDensity(next) - target.logDensity(state);
        assertThat(tracker.propose(i, next.log(i), j, next.log(j), transfer, Double.MAX_VALUE))
            .isGreaterThan(exact - 1e-7);
        assertThat(tracker.propose(i, next.log(i), j, next.log(j), transfer, exact - 1e-6))
            .isCloseTo(exact, within(1e-7));
        if (random.nextBoolean()) {
          tracker.accept();
          state = next;
        }
      }
    }
  }

  @Test
  void badDataNamesItsPlace() {
    Dirichlet prior = Dirichlet.of(1, 1);
    assertThatThrownBy(
            () ->
                SimplexTargets.mixtureWeights(
                    new double[][] {{1, 0}, {1, 0}}, new double[] {1, 1}, prior))
        .hasMessageContaining("outcome 2");
    assertThatThrownBy(
            () ->
                SimplexTargets.mixtureWeights(
                    new double[][] {{1, 0}, {1, Double.NaN}}, new double[] {1, 1}, prior))
        .hasMessageContaining("component 2");
    assertThatThrownBy(() -> DirichletMultinomial.of(new int[][] {{1, 2}, {1, -2}}))
        .hasMessageContaining("row 2");
  }
}
