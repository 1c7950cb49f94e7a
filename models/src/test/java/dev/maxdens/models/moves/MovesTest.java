package dev.maxdens.models.moves;

import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.betaProportion;
import static dev.maxdens.models.Families.categorical;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.logitNormal;
import static dev.maxdens.models.Families.mixture;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.truncated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Move;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Block;
import dev.maxdens.models.Exact;
import dev.maxdens.models.Model;
import dev.maxdens.models.geometry.Conjugate;
import dev.maxdens.models.geometry.PseudoData;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.models.transports.Approximation;
import dev.maxdens.models.transports.Coupling;
import dev.maxdens.models.transports.MixtureApproximation;
import dev.maxdens.models.transports.NodeTransport;
import dev.maxdens.models.transports.NonCentring;
import dev.maxdens.models.transports.ScalarApproximation;
import dev.maxdens.models.transports.SimplexApproximation;
import dev.maxdens.models.transports.Transport;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each move of a model keeps a prior with known moments, and does not without its Hastings or
 * Jacobian term. The guides are given pulls that the prior does not have, which must do no harm.
 */
class MovesTest {
  private final Model model = new Model();
  private boolean exact;
  private final Block<Double> parent = model.parameter("parent", gamma(6, 2));

  /** A carrier that forgets its Jacobian or Hastings ratio. */
  private record Forgetful(int node, NodeTransport transport) implements NodeTransport {
    @Override
    public double transport(ChainState chain, Distribution<?> next, UniformRandomProvider random) {
      return Double.isFinite(transport.transport(chain, next, random))
          ? 0
          : Double.NEGATIVE_INFINITY;
    }
  }

  private Summary run(Function<Layout, List<Move<ChainState>>> moves) {
    return Summary.of(Chosen.run(model, start -> moves.apply(start.layout())).draws());
  }

  static Stream<Arguments> children() {
    return Stream.of(
        child(Conjugate.Form.NORMAL, x -> normal(x, x), "child", 3),
        child(Conjugate.Form.NORMAL, x -> logitNormal(0, x), "child", 0.5),
        child(Conjugate.Form.GAMMA, x -> gamma(x, 2), "child", 1.5),
        child(Conjugate.Form.BETA, x -> betaProportion(Probability.of(0.1), x), "child", 0.1),
        child(null, x -> dirichlet(Simplex.of(0.1, 0.3, 0.6), x), "child[1]", 0.1));
  }

  private static Arguments child(
      Conjugate.Form form, DoubleFunction<Distribution<?>> prior, String name, double mean) {
    return Arguments.of(form, prior, name, mean);
  }

  /** An approximation that is told that it is exact redraws the child. It need not be right. */
  @ParameterizedTest
  @MethodSource("children")
  <T> void aChildIsRedrawnAndNeedsTheHastingsRatio(
      Conjugate.Form form, DoubleFunction<Distribution<T>> prior, String name, double mean) {
    exact = true;
    aChildIsTransportedAndApproximated(form, prior, name, mean);
  }

  private Approximation approximation(Layout layout, Conjugate.Form form) {
    if (form == null) {
      Approximation simplex = new SimplexApproximation(1, 3);
      simplex.setExact(exact);
      return simplex;
    }
    PseudoData data = new PseudoData(form);
    double trials = form == Conjugate.Form.NORMAL ? 0.03 : 0.3;
    for (int probe = 0; probe < (exact ? 4 : 2); probe++) {
      data.probe(0, 0.1, u -> 0.1 * u - trials * (form.cumulant(u) - form.cumulant(0)));
      data.learn();
    }
    assertThat(data.isExact()).isEqualTo(exact);
    return new ScalarApproximation(1, (Line) layout.domain(1), data);
  }

  private Summary transported(Conjugate.Form form, UnaryOperator<NodeTransport> fault) {
    return run(
        layout -> {
          Approximation approximation = approximation(layout, form);
          return List.of(
              walk(layout, fault.apply(approximation)),
              new Plain((at, random) -> approximation.jump(at, 1.2, random)),
              new PriorJump(1, new int[0]));
        });
  }

  private static Move<ChainState> walk(Layout layout, NodeTransport child) {
    return new Subspace(
            layout, layout.declared().sites().subList(0, 1), Transport.of(List.of(child)))
        .axisWalk("");
  }

  static Stream<Arguments> unguided() {
    Probability third = Probability.of(1. / 3);
    DoubleFunction<Distribution<?>> spikeAndSlab =
        x -> mixture(third, normal(0, 1e-6 * x), normal(x, x));
    DoubleFunction<Distribution<?>> cut =
        x -> truncated(exponential(1 / x), x, Double.POSITIVE_INFINITY);
    DoubleFunction<Distribution<?>> count = x -> poisson(x);
    DoubleFunction<Distribution<?>> share = x -> beta(0.1 * x, 0.9 * x);
    return Stream.of(
        Arguments.of(new NonCentring(1), cut, 6),
        Arguments.of(
            new MixtureApproximation(1, Numbers.REAL, new PseudoData(Conjugate.Form.NORMAL)),
            spikeAndSlab,
            2),
        Arguments.of(new Coupling(1), spikeAndSlab, 2),
        Arguments.of(new Coupling(1), count, 3),
        Arguments.of(new Coupling(1), share, 0.1));
  }

  @ParameterizedTest
  @MethodSource("unguided")
  <T> void aChildOfAnyFamilyIsTransported(
      NodeTransport transport, DoubleFunction<Distribution<T>> prior, double mean) {
    model.parameter("child", v -> prior.apply(v.get(parent)));
    Function<NodeTransport, Summary> with =
        child -> run(layout -> List.of(walk(layout, child), new PriorJump(1, new int[0])));
    Summary right = with.apply(transport);
    Exact.assertMean(right, "parent", 3);
    Exact.assertMean(right, "child", mean);
    assertThat(Exact.error(with.apply(new Forgetful(1, transport)), "parent", 3))
        .isGreaterThan(4.5);
  }

  /** A count of 5 leaves the parent gamma(11, 3). */
  @Test
  void aJumpFromThePriorNeedsItsHastingsTerm() {
    Block<Integer> count = model.parameter("count", v -> poisson(v.get(parent)));
    model.observe("seen", v -> v.get(count) == 5 ? 0 : -30);
    Exact.assertMean(run(layout -> List.of(new PriorJump(0, new int[] {1}))), "parent", 11. / 3);
    Plain forgetful =
        new Plain(
            (at, random) -> {
              Object to = Numbers.POSITIVE.draw(at.state().prior(0), random);
              Changes.offer(
                  at,
                  0,
                  to,
                  0,
                  lead ->
                      Transport.of(List.of(new Coupling(1))).transport(at.state(), lead, random),
                  random);
            });
    assertThat(Exact.error(run(layout -> List.of(forgetful)), "parent", 11. / 3))
        .isGreaterThan(4.5);
  }

  @Test
  void aDiscreteParentNeedsTheJacobianOfItsChildren() {
    Block<Integer> kind = model.parameter("kind", categorical(0.2, 0.3, 0.5));
    model.parameter("child", v -> normal(0, Math.pow(3, v.get(kind))));
    Function<NodeTransport, Summary> with =
        child ->
            run(
                layout ->
                    List.of(
                        new DiscreteParentMove(1, List.of(Transport.of(List.of(child))), 1, ""),
                        new PriorJump(2, new int[0])));
    NodeTransport child = new NonCentring(2);
    Exact.assertMean(with.apply(child), "kind", 1.3);
    assertThat(Exact.error(with.apply(new Forgetful(2, child)), "kind", 1.3)).isGreaterThan(4.5);
  }

  @ParameterizedTest
  @MethodSource("children")
  <T> void aChildIsTransportedAndApproximated(
      Conjugate.Form form, DoubleFunction<Distribution<T>> prior, String name, double mean) {
    model.parameter("child", v -> prior.apply(v.get(parent)));
    Summary right = transported(form, approximation -> approximation);
    Exact.assertMean(right, "parent", 3);
    Exact.assertMean(right, name, mean);
    assertThat(
            Exact.error(
                transported(form, approximation -> new Forgetful(1, approximation)), "parent", 3))
        .isGreaterThan(4.5);
  }

  @Test
  void aApproximatedJumpNeedsItsHastingsTerm() {
    Conjugate guess = new Conjugate(Conjugate.Form.GAMMA, 3, 2);
    Function<Double, Summary> withShareOfTerm =
        share ->
            run(
                layout ->
                    List.of(
                        new Plain(
                            (at, random) -> {
                              Line line = (Line) layout.domain(0);
                              double to = guess.sample(0, random);
                              double logHastings =
                                  guess.logDensity(line.coordinate(at.state().state(0)))
                                      - guess.logDensity(to);
                              Changes.offer(at, 0, line, to, share * logHastings, random);
                            })));
    assertThat(Exact.error(withShareOfTerm.apply(1.0), "parent", 3)).isLessThan(4.5);
    assertThat(Exact.error(withShareOfTerm.apply(0.0), "parent", 3)).isGreaterThan(4.5);
  }

  @Test
  void gapsNeedTheirJacobian() {
    Block<double[]> x = model.ordered("x", 3, exponential(1));
    Function<Layout, List<Move<ChainState>>> gaps =
        layout ->
            List.of(new Subspace(layout, layout.declared().sites(), Transport.NONE).axisWalk(""));
    Exact.assertMean(run(gaps), "x[3]", 11.0 / 6);
    model.term(v -> -Math.log(v.log(x, 2) - v.log(x, 1)));
    assertThat(Exact.error(run(gaps), "x[3]", 11.0 / 6)).isGreaterThan(4.5);
  }

  /**
   * The data swamp the wider of the child's priors but not the narrower, so it is carried in some
   * steps only.
   */
  @Test
  void aChildThatItsDataHoldMayStay() {
    model.parameter("child", v -> normal(0, v.get(parent)));
    Summary got =
        run(
            layout -> {
              PseudoData data = new PseudoData(Conjugate.Form.NORMAL);
              for (int probe = 0; probe < 2; probe++) {
                data.probe(0, 0.1, u -> -u * u);
              }
              data.learn();
              assertThat(data.swamps(new Conjugate(Conjugate.Form.NORMAL, 0, 4))).isTrue();
              assertThat(data.swamps(new Conjugate(Conjugate.Form.NORMAL, 0, 2))).isFalse();
              return List.of(
                  walk(layout, new ScalarApproximation(1, Numbers.REAL, data)),
                  new PriorJump(1, new int[0]));
            });
    Exact.assertMean(got, "parent", 3);
  }
}
