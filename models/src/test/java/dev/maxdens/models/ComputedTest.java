package dev.maxdens.models;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Variable;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComputedTest {
  private final Model model = new Model();

  @Test
  void isSharedAndComputedOnlyWhenWhatItReadHasChanged() {
    AtomicInteger calls = new AtomicInteger();
    Block<Double> x = model.parameter("x", normal(0, 1));
    Blocks<Double> noise = model.each("noise", 20, normal(0, 1));
    Block<double[]> twice =
        model.computed(
            "twice",
            v -> {
              calls.incrementAndGet();
              return new double[] {2 * v.get(x)};
            });
    model.observe("y", new double[20], (i, v) -> normal(v.get(twice, 0) + v.get(noise, i), 1));
    ChainState chain = model.space().example();
    calls.set(0);
    for (int n = 0; n < 21; n++) {
      for (int tries = 0; tries < 3; tries++) {
        chain.set(n, Numbers.REAL.of(tries));
        chain.change();
        chain.reject();
      }
    }
    assertThat(calls).hasValue(3);
  }

  /**
   * The chances of 1 and 2 events in 3 trials, through a component, a nested value and a branch.
   */
  @Test
  void leavesThePosteriorExact() {
    Block<Simplex> w = model.parameter("w", dirichlet(1, 1, 1, 1));
    Block<Integer> which = model.parameter("which", bernoulli(0.5));
    Blocks<Double> share = model.computed("share", 2, (i, v) -> v.get(w, i));
    Block<Discrete> family = model.computed("family", v -> binomial(3, v.get(share, v.get(which))));
    model.observe("y", new int[] {1, 2}, (i, v) -> v.get(family)).recordAlso("share");
    Draws draws = model.sampler().chains(2).draws(4000).run().draws();
    Summary got = Summary.of(draws);
    Map.of("w[1]", 0.3, "share[2]", 0.3, "w[3]", 0.2, "which", 0.5)
        .forEach((name, exact) -> Exact.assertMean(got, name, exact));
    assertThat(draws.values("share[1]")[0]).containsExactly(draws.values("w[1]")[0], within(1e-12));
    assertThat(draws.variables()).noneMatch(variable -> variable.name().equals("family"));
  }

  @Test
  void isRecordedByItsShape() {
    Block<Double> x = model.parameter("x", normal(0, 1));
    model.computed("m", v -> new double[][] {{v.get(x)}, {2, 3}});
    model.computed("text", v -> "no numbers");
    assertThat(model.recordOnly("m").drawPrior(1, 1).variables())
        .extracting(Variable::name)
        .containsExactly("m[1,1]", "m[2,1]", "m[2,2]");
    assertThatThrownBy(model.recordAlso("text")::sampler)
        .hasMessageContaining("text cannot be recorded, as it is a String");
  }

  @Test
  void thatReadsItselfIsNamed() {
    List<Block<Double>> later = new ArrayList<>();
    Block<Double> x = model.parameter("x", normal(0, 1));
    Block<Double> first = model.computed("first", v -> v.get(x) + v.get(later.get(0)));
    later.add(model.computed("second", v -> v.get(first)));
    model.observe("y", new double[] {1}, (i, v) -> normal(v.get(first), 1));
    assertThatThrownBy(() -> model.sampler().run())
        .hasMessageContaining("the computed value first reads itself");
    assertThatThrownBy(() -> model.initial(first, 1.0))
        .hasMessageContaining("first is a computed value");
  }

  @Test
  void thatIsNotAFunctionOfTheBlocksIsFoundOut() {
    AtomicInteger calls = new AtomicInteger();
    Block<Double> x = model.parameter("x", normal(0, 1));
    Block<Integer> drift = model.computed("drift", v -> calls.incrementAndGet());
    model.observe("y", new double[] {1}, (i, v) -> normal(v.get(x) + v.get(drift), 1));
    assertThatThrownBy(() -> model.sampler().threads(1).run())
        .hasMessageContaining("must depend on the blocks alone");
  }

  @Test
  void aRunWithOneResumesBitForBit(@TempDir Path folder) {
    Blocks<Double> b = model.each("b", 3, normal(0, 1));
    Predictor mu = Predictor.of(new double[][] {{1, 2, 0}, {1, 2.1, 1}, {1, 1.9, 3}, {1, 2, 2}}, b);
    model.observeOrPredict(
        "y", new double[] {1, 2, Double.NaN, 3}, (i, v) -> normal(v.get(mu, i), 0.1));
    Path file = folder.resolve("run");
    model.sampler().chains(1).draws(50).checkpoint(file, Duration.ofDays(1)).run();
    Draws resumed =
        model
            .sampler()
            .chains(1)
            .draws(50)
            .until(draws -> 100.0 / draws.length(), 100)
            .checkpoint(file, Duration.ofDays(1))
            .run()
            .draws();
    assertThat(resumed.stored("y[3]"))
        .isDeepEqualTo(model.sampler().chains(1).draws(100).run().draws().stored("y[3]"));
  }
}
