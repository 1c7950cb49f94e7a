package dev.maxdens.models.moves;

import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.logitNormal;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.MoveSource;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Block;
import dev.maxdens.models.Exact;
import dev.maxdens.models.Model;
import dev.maxdens.models.Spaces;
import dev.maxdens.models.state.Layout;
import dev.maxdens.models.state.Line;
import dev.maxdens.models.state.ModelSpace;
import dev.maxdens.models.state.Trace;
import java.util.List;
import java.util.function.BiConsumer;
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
  private final Block<Double> parent = model.parameter("parent", gamma(6, 2));

  /** A guide that forgets the Jacobian of its carry. */
  private record Forgetful(Guide guide) implements Guide {
    @Override
    public int node() {
      return guide.node();
    }

    @Override
    public boolean jump(Position<Trace> position, boolean fromPrior, UniformRandomProvider random) {
      return guide.jump(position, fromPrior, random);
    }

    @Override
    public double carry(
        Trace trace,
        Distribution<?> next,
        boolean rigid,
        double shift,
        UniformRandomProvider random) {
      return Double.isFinite(guide.carry(trace, next, rigid, shift, random))
          ? 0
          : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double place(Trace trace, int component) {
      return guide.place(trace, component);
    }

    @Override
    public void probe(Position<Trace> position) {}

    @Override
    public void learn() {}

    @Override
    public void exchange(Archive archive) {}
  }

  /** A move with no tuning. */
  private record Plain(BiConsumer<Position<Trace>, UniformRandomProvider> move)
      implements Move<Trace> {
    @Override
    public void step(Position<Trace> position, UniformRandomProvider random) {
      move.accept(position, random);
    }

    @Override
    public List<Tally> tallies() {
      return List.of();
    }
  }

  private Summary run(Function<Layout, List<Move<Trace>>> moves) {
    ModelSpace space = Spaces.of(model);
    MoveSource<Trace> source = start -> new Cycle(moves.apply(space.layout()));
    return Summary.of(
        Sampler.of(Trace::refresh, source, space.initial()).chains(2).draws(6000).run().draws());
  }

  static Stream<Arguments> children() {
    return Stream.of(
        child(Guess.Form.NORMAL, x -> normal(x, x), "child", 3),
        child(Guess.Form.NORMAL, x -> logitNormal(0, x), "child", 0.5),
        child(Guess.Form.GAMMA, x -> gamma(x, 2), "child", 1.5),
        child(Guess.Form.BETA, x -> beta(Probability.of(0.1), x), "child", 0.1),
        child(null, x -> dirichlet(Simplex.of(0.1, 0.3, 0.6), x), "child[1]", 0.1));
  }

  private static Arguments child(
      Guess.Form form, DoubleFunction<Distribution<?>> prior, String name, double mean) {
    return Arguments.of(form, prior, name, mean);
  }

  private static Guide guide(Layout layout, Guess.Form form) {
    if (form == null) {
      return new SimplexGuide(1, 3);
    }
    Pull pull = new Pull(form);
    double trials = form == Guess.Form.NORMAL ? 0.03 : 0.3;
    for (int probe = 0; probe < 2; probe++) {
      pull.probe(0, 0.1, u -> 0.1 * u - trials * (form.cumulant(u) - form.cumulant(0)));
    }
    pull.learn();
    return new LineGuide(1, (Line) layout.domain(1), pull);
  }

  private Summary carried(Guess.Form form, UnaryOperator<Guide> fault) {
    return run(
        layout -> {
          Guide guide = fault.apply(guide(layout, form));
          Frame frame =
              new Frame(layout, layout.declared().sites().subList(0, 1), List.of(guide), false);
          return List.of(
              new AxisWalk(frame, ""),
              new Plain((at, random) -> guide.jump(at, random.nextInt(4) == 0, random)));
        });
  }

  @ParameterizedTest
  @MethodSource("children")
  <T> void aChildIsCarriedAndGuided(
      Guess.Form form, DoubleFunction<Distribution<T>> prior, String name, double mean) {
    model.parameter("child", v -> prior.apply(v.get(parent)));
    Summary right = carried(form, guide -> guide);
    Exact.assertMean(right, "parent", 3);
    Exact.assertMean(right, name, mean);
    assertThat(Exact.error(carried(form, Forgetful::new), "parent", 3)).isGreaterThan(4.5);
  }

  @Test
  void aGuidedJumpNeedsItsHastingsTerm() {
    Guess guess = new Guess(Guess.Form.GAMMA, 3, 2);
    Function<Double, Summary> withShareOfTerm =
        share ->
            run(
                layout ->
                    List.of(
                        new Plain(
                            (at, random) -> {
                              Line line = (Line) layout.domain(0);
                              double to = guess.sample(random);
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
    Function<Layout, List<Move<Trace>>> gaps =
        layout ->
            List.of(
                new AxisWalk(new Frame(layout, layout.declared().sites(), List.of(), false), ""));
    Exact.assertMean(run(gaps), "x[3]", 11.0 / 6);
    model.term(v -> -Math.log(v.log(x, 2) - v.log(x, 1)));
    assertThat(Exact.error(run(gaps), "x[3]", 11.0 / 6)).isGreaterThan(4.5);
  }
}
