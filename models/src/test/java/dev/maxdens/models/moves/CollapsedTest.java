package dev.maxdens.models.moves;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.poisson;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.math.Variates;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Block;
import dev.maxdens.models.Blocks;
import dev.maxdens.models.Exact;
import dev.maxdens.models.Model;
import dev.maxdens.models.geometry.Enumeration;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.transports.Transport;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import dev.maxdens.proposals.tuning.Mixture;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/**
 * A parent that draws whole numbers afresh as it moves is exact, and is not without the Hastings
 * ratio.
 */
class CollapsedTest {
  private final Model model = new Model();
  private final Block<Double> rate = model.parameter("rate", gamma(3, 1));

  /** A drift in the inner move makes it not reversible, which is a wrong Hastings ratio. */
  private Summary run(double drift, double shareOfSweeps) {
    return Summary.of(
        Chosen.run(
                model,
                start -> {
                  Layout layout = start.layout();
                  BitSet whole = new BitSet();
                  whole.set(1, layout.size());
                  BitSet proposed = new BitSet();
                  proposed.set(0);
                  List<Move<ChainState>> moves =
                      new ArrayList<>(
                          List.of(
                              new CollapsedMove(
                                  new Subspace(
                                      layout,
                                      layout.declared().sites().subList(0, 1),
                                      Transport.NONE),
                                  new Enumeration(
                                      start, Enumeration.groups(start, whole), proposed),
                                  walk(drift),
                                  0)));
                  whole.stream()
                      .forEach(
                          n -> moves.add(Mixture.occasionally(new DiscreteMove(n), shareOfSweeps)));
                  return moves;
                },
                4)
            .draws());
  }

  private static Move<double[]> walk(double drift) {
    return new AdaptiveMove<>() {
      @Override
      public void step(Position<double[]> at, UniformRandomProvider random) {
        for (int made = 0; made < 3; made++) {
          double[] to = {at.state()[0] + drift + 0.8 * Variates.normal(random)};
          MetropolisHastings.offer(at, to, 0, random);
        }
      }
    };
  }

  /**
   * A thinned Poisson is a Poisson, so the rate is gamma(3 + 7, 1 + 1); the unseen are half of it.
   */
  @Test
  void withChainsOfCounts() {
    Blocks<Integer> born = model.each("born", 2, (i, v) -> poisson(v.get(rate)));
    model.each("grown", 2, (i, v) -> bernoulli(v.get(born, i) > 3 ? 1 : 0.5));
    model.observe("y", new int[] {2, 5}, (i, v) -> binomial(v.get(born, i), 0.5));
    Summary right = run(0, 0);
    Exact.assertMean(right, "rate", 5);
    Exact.assertMean(right, "born[1]", 4.5);
    assertThat(Exact.error(run(0.3, 0), "rate", 5)).isGreaterThan(4.5);
  }

  /** Those with the same datum are of one kind. */
  @Test
  void withGroupsThatAreAlike() {
    int[] seen = {2, 5, 2, 5, 2};
    Blocks<Integer> born = model.each("born", seen.length, (i, v) -> poisson(v.get(rate)));
    model.observe("y", seen, (i, v) -> binomial(v.get(born, i), 0.5));
    // These moves alone could not leave a start that is too far out to be listed.
    model.initial(born, i -> seen[i]);
    Summary got = run(0, 0);
    Exact.assertMean(got, "rate", 19 / 3.5);
    Exact.assertMean(got, "born[4]", 5 + 19 / 7.0);
    Exact.assertMean(got, "born[5]", 2 + 19 / 7.0);
    assertThat(Exact.error(run(0.3, 0), "rate", 19 / 3.5)).isGreaterThan(4.5);
  }

  /**
   * At the start, where the sums are sorted into kinds, the rate does not matter, and the two coins
   * seem alike. So the sums are wrong, and only the last test of each move makes it exact.
   */
  @Test
  void withKindsThatAreMistaken() {
    Blocks<Integer> coin = model.each("coin", 2, bernoulli(0.5));
    model.observe(
        "y",
        2,
        (i, v) ->
            i == 1 && v.get(coin, i) == 1 && v.get(rate) > 3
                ? Math.log(3)
                : 0 * v.get(coin, i) * v.get(rate));
    model.initial(rate, 1.0).derived("high", v -> v.get(rate) > 3 ? 1 : 0);
    double high = 8.5 * Math.exp(-3);
    Exact.assertMean(run(0, 0), "high", 2 * high / (1 + high));
  }

  /** The count is too long to list under some rates, and one term reads either coin by turns. */
  @Test
  void withListsThatGiveOutOrMislead() {
    model.parameter("many", v -> poisson(50 + 10 * v.get(rate)));
    Blocks<Integer> coin = model.each("coin", 2, bernoulli(0.5));
    model.observe("y", 1, (i, v) -> v.get(coin, 0) == 1 && v.get(coin, 1) == 1 ? Math.log(5) : 0);
    model.initial(coin, i -> 0).derived("low", v -> v.get(rate) < 1 ? 1 : 0);
    Summary got = run(0, 1);
    Exact.assertMean(got, "coin[1]", 0.75);
    Exact.assertMean(got, "low", 1 - 2.5 / Math.E);
    Exact.assertMean(got, "rate", 3);
  }
}
