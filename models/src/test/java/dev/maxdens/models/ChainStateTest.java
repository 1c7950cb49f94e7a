package dev.maxdens.models;

import static dev.maxdens.models.Families.categorical;
import static dev.maxdens.models.Families.discreteUniform;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Acceptance;
import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Run;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.plan.ModelSpace;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.SimplexMoves;
import dev.maxdens.targets.SimplexTargets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** The cache of terms: that it is right, and that it spares what it should. */
class ChainStateTest {
  private static final int PARTS = 5;

  /** Each prior and term reads blocks chosen by the values of others. */
  private static Model randomModel(UniformRandomProvider random) {
    Model model = new Model();
    Block<Simplex> w = model.parameter("w", Dirichlet.symmetric(PARTS, 2));
    Blocks<Integer> z =
        model.each(
            "z", 3, (i, v) -> i == 0 ? categorical(v.get(w)) : discreteUniform(0, PARTS - 1));
    List<ToDoubleFunction<Values>> reads =
        new ArrayList<>(List.of(v -> v.log(w, v.get(z, 0)), v -> v.get(w).value(1) - 0.2));
    for (int b = random.nextInt(1, 6); b > 0; b--) {
      ToDoubleFunction<Values> mean = branch(reads, random);
      Block<Double> x = model.parameter("x" + b, v -> normal(mean.applyAsDouble(v), 1));
      Block<double[]> vector = model.reals("y" + b, random.doubles(PARTS, -1, 1).toArray());
      int label = random.nextInt(3);
      int part = random.nextInt(PARTS);
      reads.addAll(
          List.of(v -> v.get(x), v -> v.get(vector, v.get(z, label)), v -> v.get(w, part) - 0.2));
    }
    for (int t = random.nextInt(1, 40); t > 0; t--) {
      ToDoubleFunction<Values> term = branch(reads, random);
      model.term(v -> Math.sin(term.applyAsDouble(v)));
    }
    return model;
  }

  private static ToDoubleFunction<Values> branch(
      List<ToDoubleFunction<Values>> reads, UniformRandomProvider random) {
    List<ToDoubleFunction<Values>> three =
        random.ints(3, 0, reads.size()).mapToObj(reads::get).toList();
    return v -> three.get(three.get(0).applyAsDouble(v) > 0 ? 1 : 2).applyAsDouble(v);
  }

  @Property(tries = 100, seed = "1")
  void cachedAndFullDensitiesAgree(@ForAll long seed) {
    UniformRandomProvider random = Seeds.generator(seed, "", 0);
    ModelSpace space = randomModel(random).space();
    ChainState chain = space.start(space.initial(), random);
    chain.refresh();
    double running = chain.logTempered();
    for (int step = 0; step < 200; step++) {
      double ownPrior = 0;
      if (random.nextInt(4) == 0) {
        Parts w = (Parts) chain.state(0);
        int i = random.nextInt(PARTS);
        int j = (i + random.nextInt(1, PARTS)) % PARTS;
        Simplex next = w.simplex().withSplit(i, j, Beta.of(2, 2).sample(random));
        ownPrior = 2 * (next.log(i) + next.log(j) - w.log(i) - w.log(j));
        chain.split(0, i, next.log(i), j, next.log(j));
      } else {
        random
            .ints(random.nextInt(1, 4), 0, space.layout().size())
            .distinct()
            .forEach(
                n -> {
                  Domain domain = space.layout().domain(n);
                  Object moved = domain.fromCoordinates(random.doubles(PARTS, -2, 2).toArray(), 0);
                  chain.set(n, moved == null ? random.nextInt(PARTS) : moved);
                });
      }
      double change = chain.change();
      if (random.nextBoolean()) {
        chain.accept();
        running += change + ownPrior;
        if (ownPrior != 0) { // As a sweep of pair moves ends.
          chain.set(0, chain.state(0));
          chain.change();
          chain.accept();
        }
      } else {
        chain.reject();
      }
      ChainState fresh = space.scatter(chain, 1e-300, random);
      assertThat(chain.logDensity()).isCloseTo(fresh.refresh(), within(1e-9));
      assertThat(running).isCloseTo(fresh.logTempered(), within(1e-9));
    }
  }

  /** Observations that read alike at the start part ways as the change point moves. */
  @Test
  void mergedObservationsFollowWhatTheyComeToRead() {
    double[] y = {0.1, -0.3, 0.2, 0.4, 0.9, 0.5, 1.2, 1.1, 0.8};
    Model model = new Model();
    Block<Integer> change = model.parameter("change", discreteUniform(0, y.length));
    Blocks<Double> mean = model.each("mean", 2, (i, v) -> normal(i, 1e-3));
    model.observe("y", y, (t, v) -> normal(v.get(mean, t < v.get(change) ? 0 : 1), 0.5));
    assertThat(model.space().example().layout().costs.length).isLessThan(3 + y.length);
    double total = 0;
    double sum = 0;
    for (int at = 0; at <= y.length; at++) {
      double weight = 1;
      for (int t = 0; t < y.length; t++) {
        weight *= Math.exp(normal(t < at ? 0 : 1, 0.5).logDensity(y[t]));
      }
      total += weight;
      sum += at * weight;
    }
    Exact.assertMean(Summary.of(model.sampler().run().draws()), "change", sum / total);
  }

  @Test
  void theAuditNamesATermThatHidesWhatItDependsOn() {
    Model model = new Model();
    Block<Double> x = model.parameter("x", normal(0, 1));
    int[] calls = {0};
    model.observe("drifting", 2, (i, v) -> i * calls[0]++ - v.get(x));
    assertThatThrownBy(model.sampler().chains(1)::run)
        .hasMessageContaining("the observation drifting[2] went from");
  }

  @Test
  void aPairMoveEvaluatesOnlyTheTermsOfItsComponents() {
    int size = 200;
    Model model = new Model();
    Block<Simplex> w =
        model.simplex("w", Simplex.uniform(size), SimplexMoves.pairs(state -> Beta.of(2, 2)));
    long[] calls = {0};
    model.observe("count", size, (i, v) -> 0 * calls[0]++ + i % 5 * v.log(w, i));
    Run run = model.sampler().chains(1).warmUp(0).draws(3000).run();
    long pairMoves = run.acceptance().stream().mapToLong(Acceptance::proposed).sum();
    assertThat(calls[0]).isBetween(2 * pairMoves, 4 * pairMoves);
    Exact.assertMean(Summary.of(run.draws().select("w[5]")), "w[5]", 5.0 / (3 * size));
  }

  @Test
  void aPairTargetKeepsItsShortcutBesideOtherTerms() {
    int size = 60;
    Model model = new Model();
    Block<Double> power = model.parameter("power", uniform(1, 2));
    Block<Simplex> w = model.parameter("w", Dirichlet.symmetric(size, 0.5));
    model.pairTerm(w, v -> SimplexTargets.dirichlet(Dirichlet.symmetric(size, v.get(power))));
    model.pairTerm(w, v -> SimplexTargets.dirichlet(Dirichlet.symmetric(size, 3.5 - v.get(power))));
    model.term(v -> 10 * v.log(w, 0));
    // Without a warm-up, nothing is fitted that could take the place of pair moves.
    Run run = model.sampler().chains(2).warmUp(0).draws(2000).run();
    long shortcuts =
        Long.parseLong(run.toString().replaceAll("(?s).*and (\\d+) shortcuts.*", "$1"));
    assertThat(shortcuts).isGreaterThan(4 * run.evaluations());
    Exact.assertMean(Summary.of(run.draws().after(100)), "w[1]", 12.0 / (2 * size + 10));
  }
}
