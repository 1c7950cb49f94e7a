package dev.maxdens.models.runs;

import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.binomialLogit;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.runs.ServiceTest.groups;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Target;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.engine.Space;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Exact;
import dev.maxdens.models.Model;
import dev.maxdens.models.Predictor;
import dev.maxdens.models.Spaces;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.Proposals;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that start from an earlier run's draws. */
class WarmStartTest {
  @Test
  void aStartFromEarlierDrawsIsRightWithNewGroupsAndNeedsLessWork() {
    Draws earlier = groups(38, 0).sampler().run().draws();
    for (int seed = 1; seed <= 5; seed++) {
      Sampler sampler = groups(40, 0.1).sampler().seed(seed);
      Summary summary = Summary.of(sampler.startFrom(earlier).run().draws());
      Exact.assertMean(summary, "mu", 0.1);
      Exact.assertMean(summary, "level[g40]", 0.6);
    }
    assertThat(groups(40, 0.1).sampler().draws(1).startFrom(earlier).run().evaluations())
        .isLessThan(groups(40, 0.1).sampler().draws(1).run().evaluations() / 2);
  }

  @Test
  void dataThatHaveMovedFarGetTheirFullWarmUp() {
    Draws earlier = groups(4, 0).sampler().run().draws();
    Run far = groups(4, 50).sampler().startFrom(earlier).run();
    assertThat(far.warnings()).isEmpty();
    Exact.assertMean(Summary.of(far.draws()), "mu", 50);
    assertThat(groups(4, 50).sampler().draws(1).startFrom(earlier).run().evaluations())
        .isGreaterThan(2 * groups(4, 0).sampler().draws(1).startFrom(earlier).run().evaluations());
  }

  /** No chain can cross between these modes, so each shows where it started. */
  @Test
  void eachChainStartsAtItsOwnDraw() {
    Model model = new Model();
    var x = model.parameter("x", normal(0, 100));
    model.observe("y", new double[] {2500}, (i, v) -> normal(v.get(x) * v.get(x), 0.001));
    Draws earlier =
        Draws.of(
            List.of(new Variable("x", Transform.IDENTITY)),
            new double[][][] {{{50, -50}, {-50, 50}}});
    double[][] firsts =
        model.sampler().warmUp(0).draws(1).startFrom(earlier).run().draws().values("x");
    assertThat(Arrays.stream(firsts).map(chain -> Math.round(chain[0])))
        .containsExactly(-50L, 50L, 50L, -50L);
    assertThatThrownBy(() -> groups(2, 0).sampler().startFrom(earlier).run())
        .hasMessageContaining("none of this model's blocks");
  }

  /** A search for modes would take the chain to the one near 50, which has nearly all the mass. */
  @Test
  void aChainKeepsToTheModeOfASingleEarlierDraw() {
    Model model = new Model();
    var x = model.parameter("x", normal(50, 10));
    model.observe("y", new double[] {2500}, (i, v) -> normal(v.get(x) * v.get(x), 0.001));
    Draws earlier =
        Draws.of(List.of(new Variable("x", Transform.IDENTITY)), new double[][][] {{{-50}}});
    Draws draws = model.sampler().warmUp(20).draws(1).startFrom(earlier).run().draws();
    assertThat(Arrays.stream(draws.values("x")).map(chain -> Math.round(chain[0])))
        .containsOnly(-50L);
  }

  @Test
  void aBareTargetStartsAtItsDrawsToo() {
    Draws earlier =
        Draws.of(List.of(new Variable("theta", Transform.IDENTITY)), new double[][][] {{{0.9}}});
    Target<Probability> narrow =
        p -> Math.abs(p.value() - 0.9) < 1e-9 ? 0 : Double.NEGATIVE_INFINITY;
    Run run =
        Sampler.of(narrow, Proposals.auto(), Probability.of(0.5)).draws(1).startFrom(earlier).run();
    assertThat(run.draws().values("theta")[3][0]).isCloseTo(0.9, within(1e-9));
  }

  /** The margins of this table identify only two sums, so the posterior is a thin ridge. */
  private static Model margins() {
    Model model = new Model();
    var x = model.parameter("x", dirichlet(1, 1, 1, 1));
    return model.observe(
        "y",
        new int[] {30_000, 60_000},
        (i, v) -> binomial(100_000, v.get(x, 0) + v.get(x, i + 1)));
  }

  /** Given the sums 0.3 and 0.6, the first cell is uniform on (0, 0.3). */
  @Test
  void aSimplexFitsItsProposalsToTheEarlierDraws() {
    Draws earlier = margins().sampler().run().draws();
    for (int seed = 1; seed <= 5; seed++) {
      Summary summary = Summary.of(margins().sampler().seed(seed).startFrom(earlier).run().draws());
      assertThat(summary.variable("x[1]").essBulk()).isGreaterThan(1000);
      Exact.assertMean(summary, "x[1]", 0.15);
    }
  }

  @Test
  void aProbabilityFitsItsProposalToTheEarlierDraws() {
    Model model = new Model();
    var p = model.each("p", 20, beta(1, 1));
    model.observe("y", new int[20], (i, v) -> binomial(98, v.get(p, i)));
    Run run = model.sampler().seed(2).startFrom(model.sampler().run().draws()).run();
    // Fitted proposals displace the local ones only if they are accepted often.
    assertThat(proposed(run, "p: auto fitted")).isGreaterThan(10 * proposed(run, "p: auto local"));
    Exact.assertMean(Summary.of(run.draws()), "p[7]", 0.01);
  }

  /** Has four rows for each group, whose 200 trials say much more than its prior does. */
  private static Model logistic(int groups) {
    UniformRandomProvider random = Seeds.generator(1, "rows", 0);
    int[] group = IntStream.range(0, 4 * groups).map(i -> i / 4).toArray();
    double[][] x = new double[group.length][1];
    int[] y = new int[group.length];
    for (int i = 0; i < y.length; i++) {
      x[i][0] = Variates.normal(random) + group[i] % 2;
      double chance = 1 / (1 + Math.exp(1 - 1.5 * Math.sin(group[i]) - x[i][0]));
      y[i] = (int) random.doubles(200).filter(u -> u < chance).count();
    }
    Model model = new Model();
    var mu = model.parameter("mu", normal(0, 3));
    var sd = model.parameter("sd", halfNormal(1));
    var level = model.each("level", groups, (j, v) -> normal(v.get(mu), v.get(sd)));
    Predictor logit = Predictor.of(x, model.each("slope", 1, normal(0, 2))).plus(level, group);
    return model.observe("y", y, (i, v) -> binomialLogit(200, v.get(logit, i)));
  }

  /** A Hessian that was taken at draws from a new group's prior would fit its posterior badly. */
  @Test
  void aLessonTakesANewGroupFromTheChain() {
    Draws earlier = logistic(2).sampler().draws(10).run().draws();
    Space.Start<ChainState> start =
        Spaces.of(logistic(3)).startAt(earlier, 1, 9, Seeds.generator(1, "start", 0));
    int firstLevel = 2;
    int newLevel = 4;
    start.state().states[newLevel] = Numbers.REAL.at(7);
    ChainState lesson = start.lessons().get(3, start.state());
    assertThat(Numbers.REAL.coordinate(lesson.state(newLevel))).isEqualTo(7);
    assertThat(Numbers.REAL.coordinate(lesson.state(firstLevel)))
        .isEqualTo(earlier.values("level[1]")[1][6]);
  }

  private static long proposed(Run run, String move) {
    return run.acceptance().stream()
        .filter(own -> own.move().equals(move))
        .findAny()
        .orElseThrow()
        .proposed();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 30})
  void aCheckpointResumesToTheSameDraws(int steps, @TempDir Path folder) {
    Draws earlier = logistic(36).sampler().draws(100).run().draws();
    Supplier<Sampler> sampler = () -> logistic(40).sampler().draws(20).startFrom(earlier);
    Path file = folder.resolve("run");
    long[] made = {0};
    Run first =
        sampler
            .get()
            .checkpoint(file, Duration.ZERO)
            .onProgress(progress -> made[0] = progress.steps())
            .cancelWhen(() -> made[0] >= steps)
            .run();
    assertThat(first.outcome()).isEqualTo(Run.Outcome.CANCELLED);
    assertThat(sampler.get().checkpoint(file, Duration.ZERO).run().draws().values("sd"))
        .isDeepEqualTo(sampler.get().run().draws().values("sd"));
  }
}
