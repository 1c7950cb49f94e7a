package dev.maxdens.models.geometry;

import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.Block;
import dev.maxdens.models.Blocks;
import dev.maxdens.models.Model;
import dev.maxdens.models.Spaces;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Slopes and curvatures by differences, against those by calculus. */
class DifferencesTest {
  private final Model model = new Model();

  private ChainState start() {
    return Spaces.of(model).example();
  }

  private static Sparsity sparsity(ChainState chain) {
    BitSet all = new BitSet();
    all.set(0, chain.layout().size());
    return new Sparsity(chain, all, new BitSet());
  }

  /** Counts on a random walk: the curvature is tridiagonal, plus each rate. */
  @Test
  void ofASeriesOfCounts() {
    int size = 6;
    List<Block<Double>> x = new ArrayList<>(List.of(model.parameter("x0", normal(0, 1))));
    for (int t = 1; t < size; t++) {
      Block<Double> before = x.get(t - 1);
      x.add(model.parameter("x" + t, v -> normal(v.get(before), 1)));
    }
    model.observe("y", new int[] {0, 1, 2, 3, 4, 5}, (t, v) -> poisson(Math.exp(v.get(x.get(t)))));
    ChainState chain = start();
    Sparsity sparsity = sparsity(chain);
    assertThat(sparsity.rows).hasSize(2 * size - 1);

    double[] byTime = {0.3, -0.2, 0.9, 1.1, 0.4, 2};
    double[] point = IntStream.range(0, size).mapToDouble(j -> byTime[sparsity.node(j)]).toArray();
    double[] steps = new double[size];
    Arrays.fill(steps, 1e-4);
    Differences differences = new Differences(sparsity);
    differences.follow(chain);
    differences.logDensity(point);
    double[] gradient = differences.gradient(point, steps).clone();
    differences.centreOn(point, steps);
    Expansion expansion = differences.expand(j -> true);
    for (int j = 0; j < size; j++) {
      int t = sparsity.node(j);
      double exact =
          t
              - Math.exp(byTime[t])
              - (byTime[t] - (t == 0 ? 0 : byTime[t - 1]))
              + (t == size - 1 ? 0 : byTime[t + 1] - byTime[t]);
      assertThat(gradient[j]).isCloseTo(exact, within(1e-3));
      assertThat(expansion.gradient[j]).isCloseTo(exact, within(1e-6));
      for (int entry = sparsity.columns[j]; entry < sparsity.columns[j + 1]; entry++) {
        double hessian =
            sparsity.rows[entry] == j ? Math.exp(byTime[t]) + (t == size - 1 ? 1 : 2) : -1;
        assertThat(expansion.hessian[entry]).isCloseTo(hessian, within(1e-4));
      }
    }
  }

  @Test
  void anExpansionInSomeCoordinatesLeavesTheTermsOfTheOthersAlone() {
    int[] calls = {0};
    model.parameter("x", normal(0, 0.5));
    Block<Double> y = model.parameter("y", normal(0, 1));
    model.term(v -> -0.0 * calls[0]++ - Math.cosh(v.get(y)));
    ChainState chain = start();
    Sparsity sparsity = sparsity(chain);
    Differences differences = new Differences(sparsity);
    differences.follow(chain);
    differences.centreOn(new double[] {1, 1}, new double[] {0.1, 0.1});
    calls[0] = 0;
    Expansion expansion = differences.expand(j -> sparsity.node(j) == 0);
    assertThat(calls[0]).isZero();
    assertThat(expansion.gradient[sparsity.node(0) == 0 ? 0 : 1]).isCloseTo(-4, within(1e-9));
  }

  /** Were the hub of a star taken first, its factor would be full. */
  @Test
  void whatAllTermsReadComesLast() {
    Block<Double> hub = model.parameter("hub", normal(0, 1));
    model.each("x", 50, (i, v) -> normal(v.get(hub), 1));
    Sparsity sparsity = sparsity(start());
    assertThat(List.of(sparsity.node(49), sparsity.node(50))).contains(0);
  }

  /** With weights w, the curvature is I + 4 w wᵀ, whose determinant is 1 + 4 w·w. */
  @Test
  void aTermThatReadsOneSumIsOfRankOne() {
    int size = 200;
    Blocks<Double> x = model.each("x", size, normal(0, 1));
    model.term(
        v ->
            normal(3, 0.5)
                .logDensity(
                    IntStream.range(0, size)
                        .mapToDouble(k -> Math.cos(k + 1) * v.get(x, k))
                        .sum()));
    ChainState chain = start();
    Sparsity sparsity = sparsity(chain);
    assertThat(sparsity.rows).hasSize(size);
    assertThat(model.plan()).doesNotContain("only its diagonal");

    double[] w =
        IntStream.range(0, size).mapToDouble(j -> Math.cos(sparsity.node(j) + 1)).toArray();
    double[] point = IntStream.range(0, size).mapToDouble(Math::sin).toArray();
    double[] exact = Vectors.plus(Vectors.times(-1, point), 4 * (3 - Vectors.dot(w, point)), w);
    double[] steps = new double[size];
    Arrays.fill(steps, 1e-4);
    Differences differences = new Differences(sparsity);
    differences.follow(chain);
    differences.logDensity(point);
    assertThat(differences.gradient(point, steps)).containsExactly(exact, within(1e-3));
    differences.centreOn(point, steps);
    Expansion expansion = differences.expand(j -> true);
    assertThat(expansion.gradient).containsExactly(exact, within(1e-5));

    Factor factor = new Factor(sparsity, size);
    assertThat(factor.take(expansion, 0)).isTrue();
    double determinant = 1 + 4 * Vectors.dot(w, w);
    assertThat(factor.logDeterminant()).isCloseTo(Math.log(determinant) / 2, within(1e-3));
    assertThat(Vectors.plus(point, 1, factor.step(expansion.gradient)))
        .containsExactly(Vectors.times(12 / determinant, w), within(1e-3));
    assertThat(factor.whiten(factor.colour(point.clone()))).containsExactly(point, within(1e-12));
  }

  @Test
  void aHessianTooDenseFallsBackToItsDiagonal() {
    Blocks<Double> x = model.each("x", 200, normal(0, 1));
    model.observe(
        "sum",
        new double[] {201},
        (i, v) -> normal(IntStream.range(0, 200).mapToDouble(k -> Math.exp(v.get(x, k))).sum(), 1));
    assertThat(sparsity(start()).rows).hasSize(200);
    assertThat(model.plan()).contains("only its diagonal");
  }
}
