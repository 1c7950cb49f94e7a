package dev.maxdens.models.runs;

import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.betaBinomial;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.dirichletMultinomial;
import static dev.maxdens.models.Families.inverseGamma;
import static dev.maxdens.models.Families.logMix;
import static dev.maxdens.models.Families.mixture;
import static dev.maxdens.models.Families.multinomial;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Proposal;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Target;
import dev.maxdens.core.Variable;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Bridge;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Replica;
import dev.maxdens.core.engine.Space;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.models.Block;
import dev.maxdens.models.Blocks;
import dev.maxdens.models.Model;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.SimplexMoves;
import dev.maxdens.targets.SimplexTargets;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class TemperingTest {
  private static final Probability WEIGHT = Probability.of(0.3);
  private static final Beta LOW = Beta.of(1000, 999_000);
  private static final Beta HIGH = Beta.of(90_000, 10_000);
  private static final Dirichlet FIRST = Dirichlet.of(200, 50, 1, 1, 0.1, 0.1);
  private static final Dirichlet SECOND = Dirichlet.of(0.1, 0.1, 1, 1, 200, 50);

  private static Sampler betas(Kernel<Probability> kernel) {
    return Sampler.of(
        p -> logMix(WEIGHT, LOW.logDensity(p), HIGH.logDensity(p)), kernel, Probability.of(0.5));
  }

  private static Sampler dirichlets() {
    return Sampler.of(
            x -> logMix(WEIGHT, FIRST.logDensity(x), SECOND.logDensity(x)),
            SimplexMoves.auto(),
            Simplex.uniform(6))
        .dispersedStarts();
  }

  private static double error(Run run, String name, double exact) {
    VariableSummary variable = Summary.of(run.draws()).variable(name);
    return Math.abs(variable.mean() - exact) / variable.mcseMean();
  }

  private static void assertEvidence(Run run, double exact) {
    assertThat(run.logEvidence())
        .isCloseTo(exact, within(Math.min(0.1, 4 * run.logEvidenceError())));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void distantModesGetTheirWeightsAtEverySeed() {
    double squares = 0;
    for (int seed = 1; seed <= 20; seed++) {
      Run run =
          betas(Proposals.auto()).tempered().seed(seed).until(Summary.reaches(400), 50_000).run();
      assertThat(run.outcome()).isEqualTo(Run.Outcome.COMPLETED);
      assertThat(error(run, "theta", 0.6303)).isLessThan(4);
      squares += Math.pow(run.logEvidence() / run.logEvidenceError(), 2);
    }
    assertThat(squares)
        .as("chi-squared of the evidence's errors, within 1e-4 of each tail")
        .isBetween(3.5, 53.0);
    for (int seed = 1; seed <= 3; seed++) {
      Run run = dirichlets().tempered().seed(seed).until(Summary.reaches(400), 50_000).run();
      assertThat(run.outcome()).isEqualTo(Run.Outcome.COMPLETED);
      assertThat(error(run, "theta[1]", (0.3 * 200 + 0.7 * 0.1) / 252.2)).isLessThan(4);
    }
  }

  /** A state whose bridge reports a multiple of its log likelihood, and so has the wrong swaps. */
  private record Wrapped(Probability p, double factor) implements Space<Wrapped> {
    private static final Space<Probability> PLAIN = Space.of(WEIGHT, "theta");

    @Override
    public List<Variable> variables() {
      return PLAIN.variables();
    }

    @Override
    public void record(Wrapped state, double[] row, int offset) {
      PLAIN.record(state.p, row, offset);
    }

    @Override
    public Start<Wrapped> startAt(
        Draws draws, int chain, int iteration, UniformRandomProvider random) {
      return new Start<>(
          new Wrapped(PLAIN.startAt(draws, chain, iteration, random).state(), factor));
    }

    @Override
    public Wrapped scatter(Wrapped state, double radius, UniformRandomProvider random) {
      return state;
    }

    @Override
    public Wrapped exchange(Wrapped state, Archive archive) {
      return new Wrapped(archive.exchange(state.p), factor);
    }

    private Replica<Wrapped> wrap(Replica<Probability> right) {
      return new Replica<>(
          new Wrapped(right.state(), factor), right.logTarget(), factor * right.logLikelihood());
    }

    @Override
    public Bridge<Wrapped> bridge(Position<Wrapped> chain) {
      Bridge<Probability> right = PLAIN.bridge(chain.seenAs(p, q -> new Wrapped(q, factor)));
      return new Bridge<>() {
        @Override
        public Replica<Wrapped> replica(Wrapped state) {
          return wrap(right.replica(state.p));
        }

        @Override
        public Replica<Wrapped> draw(Replica<Wrapped> spare, UniformRandomProvider random) {
          return wrap(right.draw(right.replica(p), random));
        }

        @Override
        public Replica<Wrapped> step(
            Replica<Wrapped> from, double power, Consumer<Position<Wrapped>> move) {
          return wrap(
              right.step(
                  right.replica(from.state().p),
                  power,
                  rung -> move.accept(rung.seenAs(from.state(), Wrapped::p))));
        }
      };
    }
  }

  private record Within(Space<Wrapped> space, ProposalFactory<Wrapped> walk)
      implements ProposalFactory<Wrapped>, Space.Owner<Wrapped> {
    @Override
    public Proposal<Wrapped> at(Wrapped state) {
      return walk.at(state);
    }
  }

  @Test
  void aWrongSwapRatioGivesWrongWeights() {
    DoubleFunction<Run> withFactor =
        factor -> {
          ProposalFactory<Wrapped> walk =
              from ->
                  new Proposal<>() {
                    @Override
                    public Wrapped sample(UniformRandomProvider random) {
                      double step = Math.exp(random.nextDouble(-6, 0)) * random.nextDouble(-1, 1);
                      return new Wrapped(Probability.ofLogit(from.p.logit() + step), factor);
                    }

                    @Override
                    public double logDensity(Wrapped to) {
                      return -to.p.log() - to.p.logComplement();
                    }
                  };
          Target<Wrapped> target = x -> logMix(WEIGHT, LOW.logDensity(x.p), HIGH.logDensity(x.p));
          Wrapped start = new Wrapped(WEIGHT, factor);
          return Sampler.of(target, new Within(start, walk), start).tempered().draws(5000).run();
        };

    assertThat(error(withFactor.apply(1), "theta", 0.6303)).isLessThan(4);
    assertThat(error(withFactor.apply(0), "theta", 0.6303)).as("no ratio").isGreaterThan(4);
    assertThat(error(withFactor.apply(10), "theta", 0.6303)).as("a steep one").isGreaterThan(4);
  }

  @Test
  void theEvidenceOfABetaBinomial() {
    Model model = new Model();
    Block<Probability> p = model.parameter("p", beta(0.5, 20));
    model.observe("y", new int[] {700}, (i, v) -> binomial(5000, v.get(p)));
    assertEvidence(
        model.sampler().tempered().draws(4000).run(),
        betaBinomial(5000, Probability.of(0.5 / 20.5), 20.5).logMass(700));
  }

  @Test
  void theEvidenceOfASparseDirichletMultinomialWithItsShortcuts() {
    int[] counts = Arrays.copyOf(new int[] {60, 25, 10, 4, 1}, 20);
    double exact = dirichletMultinomial(100, Simplex.uniform(20), 1).logDensity(counts);
    double logCoefficient =
        multinomial(100, Simplex.uniform(20)).logDensity(counts) + 100 * Math.log(20);
    Model model = new Model();
    Block<Simplex> w = model.parameter("w", Dirichlet.symmetric(20, 0.05));
    PairTarget likelihood =
        SimplexTargets.dirichlet(
            Dirichlet.of(Arrays.stream(counts).mapToDouble(n -> n + 1).toArray()));
    Run inModel =
        model
            .pairTerm(w, v -> likelihood)
            .term(v -> logCoefficient)
            .sampler()
            .tempered()
            .chains(2)
            .draws(3000)
            .run();
    assertEvidence(inModel, exact);

    Dirichlet posterior = Dirichlet.of(Arrays.stream(counts).mapToDouble(n -> n + 0.05).toArray());
    PairTarget bare = SimplexTargets.dirichlet(posterior);
    Run run =
        Sampler.of(bare, SimplexMoves.auto(), Simplex.uniform(20))
            .tempered()
            .chains(2)
            .draws(3000)
            .run();
    assertEvidence(
        run, bare.logDensity(Simplex.uniform(20)) - posterior.logDensity(Simplex.uniform(20)));
    assertThat(List.of(run.toString(), inModel.toString()))
        .allMatch(table -> table.contains("shortcuts"));
  }

  /** By Bayes' rule at one point, where the conjugate posterior is known. */
  @Test
  void theEvidenceOfANormalModel() {
    double[] y = {4.1, 5.3, 2.2, 6.8, 4.9, 3.7, 5.5, 4.4};
    Model model = new Model();
    Block<Double> variance = model.parameter("variance", inverseGamma(2, 3));
    Block<Double> mu = model.parameter("mu", v -> normal(0, Math.sqrt(100 * v.get(variance))));
    model.observe("y", y, (i, v) -> normal(v.get(mu), Math.sqrt(v.get(variance))));
    double weight = y.length + 0.01;
    double centre = Arrays.stream(y).sum() / weight;
    double scale = 3 + (Arrays.stream(y).map(x -> x * x).sum() - weight * centre * centre) / 2;
    double exact =
        inverseGamma(2, 3).logDensity(1)
            + normal(0, 10).logDensity(4)
            + Arrays.stream(y).map(normal(4, 1)::logDensity).sum()
            - inverseGamma(2 + y.length / 2.0, scale).logDensity(1)
            - normal(centre, 1 / Math.sqrt(weight)).logDensity(4);
    assertEvidence(model.sampler().tempered().draws(3000).run(), exact);
  }

  private static double[] threeClusters() {
    Random random = new Random(1);
    return IntStream.range(0, 30)
        .mapToDouble(i -> 6 * (i % 3 - 1) + random.nextGaussian())
        .toArray();
  }

  private static Sampler twoParts() {
    Model model = new Model();
    var weights = model.parameter("weights", Dirichlet.symmetric(2, 2));
    var means = model.each("means", 2, normal(0, 20));
    return model
        .observe(
            "y",
            new double[] {-3, 3},
            (i, v) -> mixture(v.get(weights), k -> normal(v.get(means, k), 1)))
        .sampler();
  }

  @Test
  void aMixtureVisitsEachLabellingAlike() {
    Model model = new Model();
    Block<Simplex> w = model.parameter("w", dirichlet(2, 2, 2));
    Blocks<Double> mu = model.each("mu", 3, normal(0, 6));
    model.observe("y", threeClusters(), (i, v) -> mixture(v.get(w), k -> normal(v.get(mu, k), 1)));
    model.derived(
        "labelling",
        6,
        (n, v) ->
            v.get(mu, n / 2) < v.get(mu, (n / 2 + 1 + n % 2) % 3)
                    && v.get(mu, (n / 2 + 1 + n % 2) % 3) < v.get(mu, (n / 2 + 2 - n % 2) % 3)
                ? 1.0
                : 0.0);
    Run run = model.sampler().tempered().chains(2).draws(6000).run();
    for (int n = 1; n <= 6; n++) {
      assertThat(error(run, "labelling[" + n + "]", 1.0 / 6)).isLessThan(4.5);
      assertThat(Summary.of(run.draws()).variable("labelling[" + n + "]").mcseMean())
          .isLessThan(0.025 / Math.sqrt(2));
    }
  }

  @Test
  void threadsStreamsAndCheckpointsLeaveTheDrawsAsTheyAre(@TempDir Path folder) throws IOException {
    List<Supplier<Sampler>> samplers = List.of(TemperingTest::dirichlets, TemperingTest::twoParts);
    for (Supplier<Sampler> source : samplers) {
      Supplier<Sampler> sampler = () -> source.get().tempered().chains(2).warmUp(200).draws(200);
      Run whole = sampler.get().threads(1).run();
      double[][] first = whole.draws().stored(whole.draws().variables().get(0).name());
      Run streamed =
          sampler.get().stream((chain, i, row) -> assertThat(row[0]).isEqualTo(first[chain][i]));
      assertThat(streamed.logEvidence()).isEqualTo(whole.logEvidence());

      Path file = folder.resolve("run" + samplers.indexOf(source));
      for (int stop : new int[] {40, 230}) {
        long[] steps = {0};
        sampler
            .get()
            .checkpoint(file, Duration.ofDays(1))
            .onProgress(now -> steps[0] = now.steps())
            .cancelWhen(() -> steps[0] > stop)
            .run();
      }
      assertThat(sampler.get().checkpoint(file, Duration.ofDays(1)).run().toString())
          .isEqualTo(whole.toString());
      assertThatThrownBy(
              source.get().chains(2).warmUp(200).draws(200).checkpoint(file, Duration.ofDays(1))
                  ::run)
          .hasMessageContaining("it was made with tempered");
    }
  }

  @Test
  void whatCannotBeTemperedIsRefusedByName() {
    Model model = new Model();
    Block<Double> x = model.parameter("x", normal(0, 1));
    assertThatThrownBy(model.sampler().draws(10).run()::logEvidence)
        .hasMessageContaining("tempered()");
    model.real("given", 0);
    model.term(v -> 0);
    assertThatThrownBy(model.sampler().tempered()::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("but given was declared");
    model.gibbs(x, (v, random) -> 0.0);
    assertThatThrownBy(model.sampler().tempered()::run)
        .hasMessageContaining("the Gibbs update of x");
  }

  @Test
  void warningsPointToTemperingAndToMoreTrips() {
    assertThat(Summary.of(dirichlets().chains(12).run().draws()).warnings())
        .anyMatch(warning -> warning.contains("tempered()"));
    assertThat(dirichlets().tempered().warmUp(200).draws(30).run().toString())
        .contains("round trips  least swap rate", "too few to trust", "Take more draws");
  }
}
