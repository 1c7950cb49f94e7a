package dev.maxdens.models.moves;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.binomialLogit;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.discreteUniform;
import static dev.maxdens.models.Families.flat;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.poisson;
import static dev.maxdens.models.Families.uniform;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Run;
import dev.maxdens.core.engine.CombinedMove;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.math.Variates;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Block;
import dev.maxdens.models.Blocks;
import dev.maxdens.models.Exact;
import dev.maxdens.models.Model;
import dev.maxdens.models.Values;
import dev.maxdens.models.geometry.MeanHessian;
import dev.maxdens.models.geometry.Sparsity;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.models.transports.Transport;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** Each move that uses the curvature keeps known moments, and does not with a wrong ratio. */
class CurvedMovesTest {
  private final Model model = new Model();

  /** Has the curvature refined in warm-up, as a model's own schedule does. */
  private record Learning(Move<ChainState> move, MeanHessian hessian, boolean[] done)
      implements Move<ChainState> {
    @Override
    public void step(Position<ChainState> position, UniformRandomProvider random) {
      move.step(position, random);
      if (!done[0]) {
        hessian.observe(position.state(), 100);
      }
    }

    @Override
    public void retune(boolean last) {
      move.retune(last);
      hessian.retune(last);
      done[0] = last;
    }

    @Override
    public List<Tally> tallies() {
      return move.tallies();
    }

    @Override
    public boolean mayDiverge() {
      return move.mayDiverge();
    }

    @Override
    public long divergences() {
      return move.divergences();
    }

    @Override
    public List<Incident> incidents() {
      return move.incidents();
    }
  }

  private final BitSet indexes = new BitSet();
  private int chains = 2;

  private Run run(Function<MeanHessian, List<Move<ChainState>>> moves) {
    return Chosen.run(
        model,
        start -> {
          BitSet free = new BitSet();
          IntStream.range(0, start.layout().size())
              .filter(n -> start.layout().domain(n).dimensions() > 0)
              .forEach(free::set);
          MeanHessian hessian = new MeanHessian(new Sparsity(start, free, indexes));
          List<Move<ChainState>> all = moves.apply(hessian);
          return List.of(
              new Learning(
                  all.size() == 1 ? all.get(0) : CombinedMove.inTurn(all),
                  hessian,
                  new boolean[1]));
        },
        chains);
  }

  private Summary summary(Function<MeanHessian, List<Move<ChainState>>> moves) {
    return Summary.of(run(moves).draws());
  }

  private static Move<ChainState> hamiltonian(MeanHessian hessian) {
    return new Nuts(hessian, false, "Hamiltonian");
  }

  /** Takes the point that a trajectory chose as if it were a symmetric proposal. */
  private static Move<ChainState> wrongHamiltonian(MeanHessian hessian) {
    return new Plain(
        (at, random) -> {
          MeanHessian mean = hessian.of(at.state());
          Sparsity sparsity = hessian.sparsity();
          mean.differences().follow(at.state());
          double[] to =
              new Trajectory(mean.differences(), mean.gradientSteps(), mean.metric(), random)
                  .from(sparsity.coordinates(at.state(), sparsity.size()), 0.4);
          Changes.offer(at, sparsity.set(at.state(), to) ? 0 : Double.NaN, random);
        });
  }

  @Test
  void aTrajectoryKeepsEveryKindOfCoordinate() {
    Block<Double> rate = model.parameter("rate", gamma(3, 2));
    model.parameter("x", v -> normal(v.get(rate), 0.5));
    model.parameter("p", beta(2, 6));
    model.parameter("w", dirichlet(1, 2, 5));
    model.ordered("cut", 2, uniform(0, 3));
    model.derived("tail", v -> v.get(rate) > 3 ? 1 : 0);
    Summary right = summary(hessian -> List.of(hamiltonian(hessian)));
    Map.of(
            "rate",
            1.5,
            "x",
            1.5,
            "p",
            0.25,
            "w[1]",
            0.125,
            "cut[1]",
            1.0,
            "tail",
            25 * Math.exp(-6))
        .forEach((name, exact) -> Exact.assertMean(right, name, exact));
    assertThat(
            Exact.error(
                summary(hessian -> List.of(wrongHamiltonian(hessian))), "tail", 25 * Math.exp(-6)))
        .isGreaterThan(4.5);
  }

  @Test
  void kinksStepsAndWallsLeaveItExact() {
    Block<double[]> x = model.reals("x", 0.5, 0.5, 0.5);
    model
        .term(v -> -Math.abs(v.get(x, 0)))
        .term(v -> v.get(x, 1) < 0 ? Double.NEGATIVE_INFINITY : -Math.pow(v.get(x, 1), 2) / 2)
        .term(v -> (v.get(x, 2) > 0 ? Math.log(3) : 0) - Math.pow(v.get(x, 2), 2) / 2)
        .derived("size", v -> Math.abs(v.get(x, 0)));
    chains = 8; // A chain whose Hessian was measured across the step moves slowly in that number.
    Summary got = summary(hessian -> List.of(hamiltonian(hessian)));
    Exact.assertMean(got, "size", 1);
    Exact.assertMean(got, "x[2]", Math.sqrt(2 / Math.PI));
    Exact.assertMean(got, "x[3]", Math.sqrt(2 / Math.PI) / 2);
  }

  /** The slopes go by what the terms read at the start, which is wrong half of the time. */
  @Test
  void aDiscreteBlockThatSwitchesWhatIsReadLeavesItExact() {
    Blocks<Double> x = model.each("x", 2, normal(0, 1));
    Block<Integer> which = model.parameter("which", bernoulli(0.5));
    model.observe("y", new double[] {2}, (i, v) -> normal(v.get(x, v.get(which)), 1));
    Summary got = summary(hessian -> List.of(hamiltonian(hessian), new DiscreteMove(2)));
    Exact.assertMean(got, "x[1]", 0.5);
    Exact.assertMean(got, "x[2]", 0.5);
  }

  /** A random walk of eight steps, whose last has the variance 8 E[sd²] = 8 · 42 / 36. */
  private void addSeries() {
    Block<Double> sd = model.parameter("sd", gamma(6, 6));
    Block<Double> last = model.parameter("x0", v -> normal(0, v.get(sd)));
    for (int t = 1; t < 8; t++) {
      Block<Double> before = last;
      last = model.parameter("x" + t, v -> normal(v.get(before), v.get(sd)));
    }
    Block<Double> end = last;
    model.derived("square", v -> Math.pow(v.get(end), 2));
  }

  private static Move<ChainState> scale(MeanHessian hessian, Transport transport) {
    Layout layout = hessian.sparsity().layout();
    return new Subspace(layout, layout.declared().sites().subList(0, 1), transport).axisWalk("");
  }

  @Test
  void aScaleCarriesItsFieldAndNeedsTheJacobian() {
    addSeries();
    assertTransported(1, Map.of("square", 8 * 42. / 36));
  }

  /**
   * Neighbours in a ring of n, held only by their sum. A difference has the variance E[sd²] (n − 1)
   * / n.
   */
  @Test
  void aScaleCarriesAFieldWhoseSumIsHeld() {
    int size = 40;
    Block<Double> sd = model.parameter("sd", gamma(6, 6));
    Blocks<Double> x = model.each("x", size, flat());
    ToDoubleFunction<Values> sum = v -> Arrays.stream(v.get(x)).sum();
    IntStream.range(0, size)
        .forEach(
            i ->
                model.term(
                    v -> -Math.pow((v.get(x, i) - v.get(x, (i + 1) % size)) / v.get(sd), 2) / 2));
    model
        .term(v -> -(size - 1) * Math.log(v.get(sd)))
        .term(v -> normal(0, 0.1).logDensity(sum.applyAsDouble(v)))
        .derived("sum", v -> Math.pow(sum.applyAsDouble(v), 2))
        .derived("difference", v -> Math.pow(v.get(x, 0) - v.get(x, 1), 2));
    assertTransported(1, Map.of("sum", 0.01, "difference", 42. / 36 * (size - 1) / size));
  }

  /** The counts are so large that a step in the scale alone would be very short. */
  @Test
  void aMultiplierTakesItsNonCentredEffectsWithIt() {
    int[] counts = {400, 1100, 2500};
    Block<Double> sd = model.parameter("sd", gamma(6, 6));
    Blocks<Double> z = model.each("z", counts.length, normal(0, 1));
    model.observe("y", counts, (i, v) -> poisson(1000 * Math.exp(v.get(sd) * v.get(z, i))));
    double mass = 0;
    double moment = 0;
    for (double s = 0.005; s < 4; s += 0.01) {
      double density = Math.exp(gamma(6, 6).logDensity(s));
      for (int count : counts) {
        double integral = 0;
        for (double effect = -1.5; effect < 1.5; effect += 0.01) {
          integral +=
              Math.exp(
                  normal(0, s).logDensity(effect)
                      + poisson(1000 * Math.exp(effect)).logMass(count));
        }
        density *= integral;
      }
      mass += density;
      moment += s * density;
    }
    assertTransported(moment / mass, Map.of());
  }

  /**
   * The slope of a covariate that is the product of two unknowns. Its tail, where that product is
   * near 0, has no bound.
   */
  @Test
  void jointMultipliersTakeTheirCoefficientWithThem() {
    Block<Double> sd = model.parameter("sd", gamma(6, 6));
    Block<Double> x = model.parameter("x", normal(1, 1));
    Blocks<Double> slope = model.each("slope", 2, normal(0, 5));
    model.observe(
        "y", new int[] {30}, (i, v) -> binomialLogit(40, v.get(sd) * v.get(x) * v.get(slope, 0)));
    double mass = 0;
    double moment = 0;
    for (double s = 0.01; s < 4; s += 0.02) {
      for (double u = -3.99; u < 6; u += 0.02) {
        double density = 0;
        for (double logit = -1; logit < 3.5; logit += 0.05) {
          density +=
              Math.exp(
                  normal(0, 5 * s * Math.abs(u)).logDensity(logit)
                      + binomialLogit(40, logit).logMass(30));
        }
        density *= Math.exp(gamma(6, 6).logDensity(s) + normal(1, 1).logDensity(u));
        mass += density;
        moment += u * density;
      }
    }
    assertThat(model.plan()).containsPattern("step with the latent field +always +sd.*x");
    Exact.assertRight(model, "x", moment / mass, 0.1);
  }

  private static Transport withoutJacobian(MeanHessian hessian) {
    return (chain, lead, random) ->
        Double.isFinite(Transport.ofField(hessian).transport(chain, lead, random))
            ? 0
            : Double.NEGATIVE_INFINITY;
  }

  /**
   * The index says which of two levels the datum measures, and how precisely. No term reads both
   * levels at any one value of it. The data are normal once the levels are integrated out.
   */
  @Test
  void anIndexTakesTheFieldWithItAndNeedsTheJacobian() {
    Block<Integer> k = model.parameter("k", discreteUniform(0, 2));
    Blocks<Double> level = model.each("level", 2, normal(0, 1));
    double[] gains = {3, 30, 300};
    model.observe(
        "y", new double[] {1}, (i, v) -> normal(gains[v.get(k)] * v.get(level, v.get(k) % 2), 0.1));
    double[] odds =
        Arrays.stream(gains)
            .map(gain -> Math.exp(normal(0, Math.hypot(gain, 0.1)).logDensity(1)))
            .toArray();
    double exact = (odds[1] + 2 * odds[2]) / (odds[0] + odds[1] + odds[2]);
    indexes.set(0);
    Function<Function<MeanHessian, Transport>, Summary> with =
        way ->
            summary(
                hessian ->
                    List.of(
                        new DiscreteParentMove(0, List.of(way.apply(hessian)), 2, ""),
                        new GaussianBlockMove(hessian, 0, "")));
    Exact.assertMean(with.apply(Transport::ofField), "k", exact);
    assertThat(Exact.error(with.apply(CurvedMovesTest::withoutJacobian), "k", exact))
        .isGreaterThan(4.5);
  }

  private void assertTransported(double sd, Map<String, Double> means) {
    Summary right =
        summary(
            hessian ->
                List.of(
                    scale(hessian, Transport.ofField(hessian)),
                    new GaussianBlockMove(hessian, 0, "")));
    Exact.assertMean(right, "sd", sd);
    means.forEach((name, exact) -> Exact.assertMean(right, name, exact));
    Summary wrong =
        summary(
            hessian ->
                List.of(
                    scale(hessian, withoutJacobian(hessian)),
                    new GaussianBlockMove(hessian, 0, "")));
    assertThat(Exact.error(wrong, "sd", sd)).isGreaterThan(4.5);
  }

  /** Each log rate is log gamma(3, 1), but for a normal factor that the term takes out again. */
  @Test
  void aRedrawIsExactWhereTheFieldIsNotNormalAndNeedsItsHastingsTerm() {
    Block<Double> sd = model.parameter("sd", uniform(0.9, 1.1));
    Blocks<Double> x = model.each("x", 2, (i, v) -> normal(0, v.get(sd)));
    model.observe(
        "y",
        2,
        (i, v) ->
            3 * v.get(x, i) - Math.exp(v.get(x, i)) - normal(0, v.get(sd)).logDensity(v.get(x, i)));
    model
        .derived("rate", v -> Math.exp(v.get(x, 0)))
        .derived("spread", v -> Math.pow(Math.exp(v.get(x, 0)) - 3, 2));
    for (int first = 0; first < 2; first++) {
      int from = first;
      Summary right =
          summary(
              hessian ->
                  from == 0
                      ? List.of(new GaussianBlockMove(hessian, 0, ""))
                      : List.of(
                          new GaussianBlockMove(hessian, from, ""),
                          new Walk(2, Numbers.REAL, null),
                          new Walk(1, Numbers.REAL, null)));
      Exact.assertMean(right, "rate", 3);
      Exact.assertMean(right, "spread", 3);
    }
    Exact.assertMean(
        summary(hessian -> List.of(GaussianBlockMove.ofAll(hessian, ""))), "spread", 3);
    Summary wrong =
        summary(
            hessian ->
                List.of(
                    new Plain(
                        (at, random) -> {
                          double[] to =
                              hessian
                                  .of(at.state())
                                  .field(at.state())
                                  .point(Variates.normals(2, random));
                          Changes.offer(
                              at, hessian.sparsity().set(at.state(), to) ? 0 : Double.NaN, random);
                        })));
    assertThat(Exact.error(wrong, "spread", 3)).isGreaterThan(4.5);
  }

  @Test
  void divergencesInAFunnelAreCountedMarkedAndWarnedOf() {
    Block<Double> log = model.parameter("log", normal(0, 3));
    model.each("x", 3, (i, v) -> normal(0, Math.exp(v.get(log))));
    Run run = run(hessian -> List.of(hamiltonian(hessian)));
    long marked =
        (long)
            Arrays.stream(run.draws().divergences().orElseThrow())
                .flatMapToDouble(Arrays::stream)
                .sum();
    assertThat(run.toString()).containsPattern("Divergent trajectories\\D+" + marked + "\\b");
    assertThat(run.warnings()).anyMatch(warning -> warning.contains("diverged"));
    assertThat(run.toString()).containsPattern("reached the depth limit of 7: [1-9]");
  }
}
