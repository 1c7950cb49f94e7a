package dev.maxdens.models;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.multiNormal;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.Probability;
import dev.maxdens.diagnostics.Summary;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Blocks and observations by two indexes, and series. */
class TablesTest {
  private final Model model = new Model();

  private Summary summary() {
    return Summary.of(model.sampler().chains(2).draws(3000).run().draws());
  }

  @Test
  void aRaggedTableIsNamedAndReadByRowAndColumn() {
    Grid<Double> z = model.each("z", new int[] {2, 0, 3}, (i, j, v) -> normal(10 * i + j, 1));
    model.each("w", 1, 2, dirichlet(1, 3));
    model.observe("y", new double[][] {{2}, {}, {20, 23}}, (i, j, v) -> normal(v.get(z, i, j), 1));
    Summary got = summary();
    Map.of("z[1,1]", 1.0, "z[1,2]", 1.0, "z[3,2]", 22.0, "z[3,3]", 22.0, "w[1,2,2]", 0.75)
        .forEach((name, exact) -> Exact.assertMean(got, name, exact));
    assertThat(z.row(2).size()).isEqualTo(3);
    assertThat(z.get(2, 1)).hasToString("z[3,2]");
    assertThatThrownBy(() -> z.get(0, 2))
        .hasMessage("z[1,] has the indices 0 to 1, but not 2; in code they count from 0");
  }

  @Test
  void anElementMayReadEarlierOnes() {
    Blocks<Double> x =
        model.each("x", 6, (t, v) -> normal(t < 2 ? 1 : v.earlier(t - 1) + v.earlier(t - 2), 1));
    model.each("alive", 2, 3, (i, t, v) -> bernoulli(t == 0 ? 0.9 : 0.8 * v.earlier(i, t - 1)));
    model.each(
        "pair",
        3,
        (t, v) ->
            multiNormal(
                t == 0
                    ? new double[] {1, 2}
                    : new double[] {v.earlier(t - 1, 1), 2 * v.earlier(t - 1, 0)},
                new double[][] {{1, 0.5}, {0.5, 1}}));
    model.derived("spread", v -> Math.pow(v.get(x, 3) - 3, 2));
    Summary got = summary();
    Map.of("x[6]", 8.0, "spread", 7.0, "alive[2,3]", 0.576, "pair[3,2]", 4.0)
        .forEach((name, exact) -> Exact.assertMean(got, name, exact));
  }

  @Test
  void butNotItselfOrALaterOne() {
    model.each("x", 3, (t, v) -> normal(v.earlier(t), 1));
    assertThatThrownBy(model::sampler).hasMessageContaining("the prior of x[1] depends on itself");
    Model other = new Model();
    other.each("x", 3, (t, v) -> normal(v.earlier(t - 1), 1));
    assertThatThrownBy(other::sampler).hasMessageContaining("x has the indices 0 to 2, but not -1");
  }

  @Test
  void anImpossibleCellIsNamed() {
    Block<Probability> p = model.parameter("p", beta(1, 1));
    model
        .initial(p, Probability.of(0.5))
        .observe("y", new int[][] {{1, 2}, {0, 7}}, (i, j, v) -> binomial(3, v.get(p)));
    assertThatThrownBy(() -> model.sampler().run()).hasMessageContaining("y[2,2]");
  }
}
