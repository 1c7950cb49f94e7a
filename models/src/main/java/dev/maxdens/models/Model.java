package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Target;
import dev.maxdens.core.engine.StateFailure;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.Observations.Gaps;
import dev.maxdens.models.Observations.Label;
import dev.maxdens.models.graph.Admixture;
import dev.maxdens.models.graph.Declarations;
import dev.maxdens.models.graph.FreeTerm;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.ModelSize;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Observation;
import dev.maxdens.models.graph.PairTerm;
import dev.maxdens.models.graph.Probabilities;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.plan.ModelKernel;
import dev.maxdens.models.plan.ModelSpace;
import dev.maxdens.models.plan.Plan;
import dev.maxdens.models.plan.Rule;
import dev.maxdens.models.replay.Pointwise;
import dev.maxdens.models.replay.Replicates;
import dev.maxdens.models.starts.Survey;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Recording;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.SimplexMoves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Bayesian model of named blocks. Declare each block with its prior, and then the observations;
 * {@link Families} has the usual distributions. A block may instead have an initial value, and the
 * log density may have free-form terms.
 *
 * <p>Write every density for the value that you see: the model adds the Jacobians. A function given
 * here must depend on the blocks alone, as its result is kept until one that it read has changed.
 * Chains share those functions, so they must be safe to call from several threads.
 */
public final class Model {
  private final Declarer declarer = new Declarer();
  private final Declarations declared = declarer.declared;
  private final Names names = declarer.names;
  private final Set<String> recorded = new LinkedHashSet<>();
  private final Set<String> alsoRecorded = new LinkedHashSet<>();
  private final Set<Rule> rulesOff = EnumSet.noneOf(Rule.class);
  private boolean recordsLogLikelihood;
  private int freeTerms;

  /** Starts an empty model. */
  public Model() {}

  /**
   * Adds a block whose kind of value, and whose bounds, are those of {@code prior}: a number, a
   * whole number, a probability, a simplex, a vector, a matrix or counts. Each chain starts from
   * its own draw.
   */
  public <T> Block<T> parameter(String name, Distribution<T> prior) {
    return declarer.lone(name, prior, values -> prior);
  }

  /** Adds a block whose prior depends on blocks that were declared before it. */
  public <T> Block<T> parameter(String name, Function<Values, ? extends Distribution<T>> prior) {
    return declarer.lone(name, prior.getClass(), prior);
  }

  /** Adds {@code size} blocks with one prior, named {@code name[1]} and so on. */
  public <T> Blocks<T> each(String name, int size, Distribution<T> prior) {
    return each(name, size, (i, values) -> prior);
  }

  /**
   * Adds {@code size} blocks, each with a prior that may depend on earlier blocks, and on
   * {@linkplain Values#earlier(int) its own earlier elements}. To hold some at known values, give
   * them {@link Families#fixed}.
   */
  public <T> Blocks<T> each(String name, int size, Indexed<? extends Distribution<T>> prior) {
    return declarer.array(name, size, prior);
  }

  /**
   * Adds a block for each of the {@code labels}, all with one prior. They are named such as {@code
   * name[Oslo]}, and are read by their places in the list, which count from 0.
   */
  public <T> Blocks<T> each(String name, List<String> labels, Distribution<T> prior) {
    return each(name, labels, (i, values) -> prior);
  }

  /** Adds a block for each of the {@code labels}, whose prior may depend on earlier blocks. */
  public <T> Blocks<T> each(
      String name, List<String> labels, Indexed<? extends Distribution<T>> prior) {
    return declarer.labelled(name, labels, prior);
  }

  /** Adds a table of blocks with one prior, named {@code name[1,1]} and so on. */
  public <T> Grid<T> each(String name, int rows, int columns, Distribution<T> prior) {
    return each(name, rows, columns, (i, j, values) -> prior);
  }

  /**
   * Adds a table of blocks, row by row. Each prior may depend on earlier blocks, and on {@linkplain
   * Values#earlier(int, int) its own earlier elements}.
   */
  public <T> Grid<T> each(
      String name, int rows, int columns, TwoIndexed<? extends Distribution<T>> prior) {
    declarer.requireRoom((double) rows * columns, 0);
    return declarer.grid(name, Rows.even(name, rows, columns), prior);
  }

  /** Adds a ragged table of blocks, whose row i has {@code lengths[i]} of them, or none. */
  public <T> Grid<T> each(String name, int[] lengths, TwoIndexed<? extends Distribution<T>> prior) {
    return declarer.grid(name, new Rows(name, lengths), prior);
  }

  /**
   * Adds a value of any type that is computed from blocks, such as an equation's solution, and is
   * read as a block is. It is computed again only when something that it read has changed, so leave
   * it unchanged. It is recorded only if {@link Model#recordAlso} names it.
   */
  public <T> Block<T> computed(String name, Function<Values, T> value) {
    return declarer.computed(name, value);
  }

  /** Adds an array of computed values, each of which follows only what it reads itself. */
  public <T> Blocks<T> computed(String name, int size, Indexed<T> value) {
    List<Block<T>> blocks = new ArrayList<>();
    for (String element : Names.elements(name, size)) {
      int i = blocks.size();
      blocks.add(declarer.computed(element, values -> value.at(i, values)));
    }
    return new Blocks<>(name, declarer, blocks);
  }

  /** Adds {@code size} draws from {@code prior}, in rising order. */
  public Block<double[]> ordered(String name, int size, Continuous prior) {
    return ordered(name, size, values -> prior);
  }

  /** Adds {@code size} draws, in rising order, from a prior that depends on earlier blocks. */
  public Block<double[]> ordered(
      String name, int size, Function<Values, ? extends Continuous> prior) {
    return declarer.ordered(name, size, Site.Shape.SORTED, (i, values) -> prior.apply(values));
  }

  /**
   * Adds rising numbers with a prior each. As in Stan, the density is the product of those wherever
   * the numbers are in order. It is not normalised, so the model's prior cannot be drawn from.
   */
  public Block<double[]> ordered(String name, int size, Indexed<? extends Continuous> prior) {
    return declarer.ordered(name, size, Site.Shape.ORDERED, prior);
  }

  /** Adds a probability, moved by {@link Proposals#auto}. Its prior is left to the terms. */
  public Block<Probability> probability(String name, Probability initial) {
    return declarer.single(name, new Probabilities(), initial, null);
  }

  /** Adds a probability, moved by {@code kernel} alone, once a step. */
  public Block<Probability> probability(
      String name, Probability initial, Kernel<Probability> kernel) {
    return declarer.single(name, new Probabilities(), initial, kernel);
  }

  /** Adds a simplex, moved by {@link SimplexMoves#auto}. Its prior is left to the terms. */
  public Block<Simplex> simplex(String name, Simplex initial) {
    return declarer.single(name, new Simplexes(initial.size()), initial, null);
  }

  /** Adds a simplex, moved by {@code kernel} alone, once a step. */
  public Block<Simplex> simplex(String name, Simplex initial, Kernel<Simplex> kernel) {
    return declarer.single(name, new Simplexes(initial.size()), initial, kernel);
  }

  /** Adds a positive number, whose prior is left to the terms. */
  public Block<Double> positive(String name, double initial) {
    return declarer.single(name, Numbers.POSITIVE, initial, null);
  }

  /** Adds a real number, whose prior is left to the terms. */
  public Block<Double> real(String name, double initial) {
    return declarer.single(name, Numbers.REAL, initial, null);
  }

  /** Adds a vector of positive numbers, whose prior is left to the terms. */
  public Block<double[]> positives(String name, double... initial) {
    return declarer.vector(name, Numbers.POSITIVE, initial);
  }

  /** Adds a vector of real numbers, whose prior is left to the terms. */
  public Block<double[]> reals(String name, double... initial) {
    return declarer.vector(name, Numbers.REAL, initial);
  }

  /** Observes numbers, each from its own distribution. */
  public Model observe(String name, double[] data, Indexed<? extends Continuous> family) {
    return observe(Observations.of(Label.of(name), data, family, Gaps.REFUSED));
  }

  /** Observes whole numbers, each from its own distribution. */
  public Model observe(String name, int[] data, Indexed<? extends Discrete> family) {
    return observe(Observations.of(Label.of(name), data, family));
  }

  /** Observes other values, such as rows of counts, each from its own distribution. */
  public <T> Model observe(String name, T[] data, Indexed<? extends Distribution<T>> family) {
    return observe(Observations.of(Label.of(name), data, family));
  }

  /** Observes a table of numbers, whose rows may differ in length. */
  public Model observe(String name, double[][] data, TwoIndexed<? extends Continuous> family) {
    return observeTable(name, data, family, Gaps.REFUSED);
  }

  /** Observes a table of whole numbers, whose rows may differ in length. */
  public Model observe(String name, int[][] data, TwoIndexed<? extends Discrete> family) {
    Rows rows = Rows.of(name, data);
    return observe(
        Observations.of(
            new Label(name, rows::nameOf),
            Arrays.stream(data).flatMapToInt(Arrays::stream).toArray(),
            rows.flat(family)));
  }

  /**
   * Observes real or whole numbers, of which those that are NaN are missing. They are left out of
   * the likelihood, and a prediction of each is recorded with every draw, under its name such as
   * {@code y[7]}. The model cannot read a prediction; for that, use {@code observeOrImpute}.
   */
  public Model observeOrPredict(
      String name, double[] data, Indexed<? extends Distribution<? extends Number>> family) {
    return observe(Observations.of(Label.of(name), data, family, Gaps.PREDICTED));
  }

  /** As the other {@code observeOrPredict}, for a table. */
  public Model observeOrPredict(
      String name, double[][] data, TwoIndexed<? extends Distribution<? extends Number>> family) {
    return observeTable(name, data, family, Gaps.PREDICTED);
  }

  /**
   * Observes real or whole numbers, of which those that are NaN are missing, and returns them as an
   * array that the rest of the model can read. This is JAGS's NA: use it for a covariate with gaps,
   * or for a series whose family reads {@linkplain Values#earlier(int) its own earlier elements}.
   *
   * <p>Each number that was seen is an observation. Each gap is an unknown block, named such as
   * {@code x[7]}, whose prior is its family. The elements are read as integers if the family is
   * discrete, and otherwise as doubles.
   */
  public <T extends Number> Blocks<T> observeOrImpute(
      String name, double[] data, Indexed<? extends Distribution<T>> family) {
    return Imputation.ofNumbers(declarer, Label.of(name), null, data, family);
  }

  /** As the first {@code observeOrImpute}, for a table whose cells have a family each. */
  public <T extends Number> Grid<T> observeOrImpute(
      String name, double[][] data, TwoIndexed<? extends Distribution<T>> family) {
    Rows rows = Rows.of(name, data);
    Label label = new Label(name, rows::nameOf);
    return new Grid<>(
        Imputation.ofNumbers(declarer, label, rows, Rows.flat(data), rows.flat(family)), rows);
  }

  /**
   * As the first {@code observeOrImpute}, for rows that are each a draw of a multivariate normal or
   * Student, and may lack any of their numbers. They are returned as a table of numbers. A row is
   * one observation, whose likelihood is the marginal density of the numbers that were seen.
   */
  public Grid<Double> observeOrImpute(
      String name, double[][] rows, Indexed<? extends Distribution<double[]>> family) {
    return Imputation.ofVectors(declarer, name, rows, family);
  }

  private Model observeTable(
      String name,
      double[][] data,
      TwoIndexed<? extends Distribution<? extends Number>> family,
      Gaps gaps) {
    Rows rows = Rows.of(name, data);
    return observe(
        Observations.of(new Label(name, rows::nameOf), Rows.flat(data), rows.flat(family), gaps));
  }

  /**
   * Observes categories that count from 0, such as words or alleles. For observation i, one of its
   * {@code parts} is chosen by its {@code shares}, and the category by that part. Simplexes with
   * Dirichlet priors that nothing else reads get a collapsed Gibbs update, which suits any size.
   */
  public Model observeAdmixture(
      String name,
      int[] categories,
      IntFunction<Block<Simplex>> shares,
      IntFunction<Blocks<Simplex>> parts) {
    Admixture data = declarer.admixture(name, categories, shares, parts);
    declared.data().add(data);
    declared.likelihood().add(new Observation(data, IntStream.range(0, data.size()).toArray()));
    return this;
  }

  /**
   * Observes that each number is above its bound, as a time to an event that has yet to come is.
   */
  public Model observeAbove(String name, double[] bounds, Indexed<? extends Continuous> family) {
    return observeBetween(name, bounds, Censoring.open(bounds, Double.POSITIVE_INFINITY), family);
  }

  /** Observes that each number is at most its bound, such as a limit of detection. */
  public Model observeBelow(String name, double[] bounds, Indexed<? extends Continuous> family) {
    return observeBetween(name, Censoring.open(bounds, Double.NEGATIVE_INFINITY), bounds, family);
  }

  /**
   * Observes that each number lies between two bounds. One may be infinite; where they are equal,
   * the number itself was seen.
   */
  public Model observeBetween(
      String name, double[] lower, double[] upper, Indexed<? extends Continuous> family) {
    return observe(Censoring.of(name, lower, upper, family));
  }

  /**
   * Observes that each whole number lies between two, both included; the largest int is no bound.
   */
  public Model observeBetween(
      String name, int[] lower, int[] upper, Indexed<? extends Discrete> family) {
    return observe(Censoring.of(name, lower, upper, family));
  }

  /** Adds {@code count} observations, given the log likelihood of each. */
  public Model observe(String name, int count, LogLikelihood logLikelihood) {
    return observe(
        Observations.of(Label.of(name), count, null, i -> null, logLikelihood, (i, values) -> ""));
  }

  /** Adds one observation, such as a whole time series, given its log likelihood. */
  public Model observe(String name, Target<Values> logLikelihood) {
    return observe(Observations.of(name, logLikelihood));
  }

  private Model observe(Observations data) {
    declarer.observe(data, i -> !data.isMissing(i));
    return this;
  }

  /**
   * Adds a free-form term to the log density. There is no need to list the blocks that it reads; if
   * any are listed, it is an error to read another. Terms are evaluated after the priors and in the
   * order given, as far as the first that is −∞.
   */
  public Model term(Target<Values> logDensity, Block<?>... reads) {
    declarer.requireRoom(0, 1);
    Set<Integer> listed =
        Arrays.stream(reads)
            .filter(block -> block.constant == null)
            .map(this::own)
            .flatMap(site -> IntStream.range(site.first(), site.end()).boxed())
            .collect(Collectors.toSet());
    Target<Reader> target = reader -> logDensity.logDensity(Values.of(reader));
    declared
        .likelihood()
        .add(new FreeTerm(target, logDensity.getClass(), listed, ++freeTerms, () -> freeTerms));
    return this;
  }

  /**
   * Adds a term on a simplex that keeps its shortcut for pair moves. The target may depend on any
   * block but that one.
   */
  public Model pairTerm(Block<Simplex> block, Function<Values, PairTarget> target) {
    declared
        .likelihood()
        .add(
            new PairTerm(
                own(block), reader -> Values.of(reader).get(block), target.compose(Values::of)));
    return this;
  }

  /**
   * Updates {@code block} by your own draw from its full conditional, once a step, and by nothing
   * else. Draw with the generator that you are given, so that runs stay reproducible.
   */
  public <T> Model gibbs(Block<T> block, BiFunction<Values, UniformRandomProvider, T> draw) {
    declared.setGibbs(own(block), (reader, random) -> draw.apply(Values.of(reader), random));
    return this;
  }

  /**
   * Starts every chain with this value of {@code block}. The other blocks are drawn and, if need
   * be, searched for as usual. {@link Sampler#dispersedStarts} scatters the value.
   */
  public <T> Model initial(Block<T> block, T value) {
    declared.setInitial(own(block), value);
    declarer.preview.forget(block.site.first());
    return this;
  }

  /**
   * As the other {@code initial}, for each block of an array, which counts from 0. Elements whose
   * values are known are passed over.
   */
  public <T> Model initial(Blocks<T> array, IntFunction<T> value) {
    IntStream.range(0, array.size())
        .filter(i -> array.get(i).constant == null)
        .forEach(i -> initial(array.get(i), value.apply(i)));
    return this;
  }

  /** Records {@code quantity} with every draw, under {@code name}. */
  public Model derived(String name, ToDoubleFunction<Values> quantity) {
    names.claim(name);
    declared.derived().put(name, reader -> quantity.applyAsDouble(Values.of(reader)));
    return this;
  }

  /** Records {@code size} quantities with every draw, named {@code name[1]} and so on. */
  public Model derived(String name, int size, Indexed<Double> quantity) {
    return derived(names.claimElements(name, size), quantity);
  }

  /** Records a quantity for each of the {@code labels}, named such as {@code name[Oslo]}. */
  public Model derived(String name, List<String> labels, Indexed<Double> quantity) {
    return derived(names.claim(Names.labelled(name, labels)), quantity);
  }

  private Model derived(List<String> elements, Indexed<Double> quantity) {
    IntStream.range(0, elements.size())
        .forEach(
            i ->
                declared
                    .derived()
                    .put(elements.get(i), reader -> quantity.at(i, Values.of(reader))));
    return this;
  }

  /** Records only what has these names. Default: all blocks, derived quantities and predictions. */
  public Model recordOnly(String... names) {
    Require.atLeast("the number of names to record", names.length, 1);
    recorded.clear();
    recorded.addAll(List.of(names));
    return this;
  }

  /**
   * Also records the computed values of these names, which must be numbers, probabilities,
   * simplexes, correlations or arrays of those.
   */
  public Model recordAlso(String... names) {
    alsoRecorded.addAll(List.of(names));
    return this;
  }

  /**
   * Also records the log likelihood of each observation, in the order declared, as {@code
   * log_lik[1]} and so on: the form that R's package loo reads.
   */
  public Model recordLogLikelihood() {
    recordsLogLikelihood = true;
    return this;
  }

  /**
   * Turns these samplers off. The posterior stays the same, but the chains may mix more slowly.
   *
   * @throws BadInputException if one is {@link ModelSampler#CONDITIONAL}, which every block needs
   */
  public Model without(ModelSampler... samplers) {
    if (List.of(samplers).contains(ModelSampler.CONDITIONAL)) {
      throw new BadInputException(
          "the conditional sampler cannot be turned off, as every block needs it; to replace a block's update, use Model.gibbs");
    }
    Arrays.stream(samplers).forEach(sampler -> rulesOff.addAll(sampler.rules));
    return this;
  }

  /** Returns a sampler of the model as it now stands. */
  public Sampler sampler() {
    return sampler(Set.of());
  }

  /** Also leaves out the single rules of these names, so that a benchmark can measure their use. */
  Sampler sampler(Set<String> namesOfRules) {
    Set<Rule> without = EnumSet.copyOf(rulesOff);
    for (String name : namesOfRules) {
      without.add(Rule.valueOf(name));
    }
    declared.requireEachBlockInATerm();
    return inHeap(
        () -> {
          ModelSpace space = space();
          return Sampler.of(ChainState::refresh, new ModelKernel(space, without), space.initial());
        });
  }

  /**
   * Returns a table of the {@linkplain ModelSampler samplers} that a run will try, with the moves
   * of each and the blocks that those take. Its wording may change.
   */
  public String plan() {
    Plan plan = inHeap(() -> new ModelKernel(space(), rulesOff).plan());
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("sampler", "move", "used", "blocks")));
    for (ModelSampler sampler : ModelSampler.values()) {
      for (Rule rule : sampler.rules) {
        List<String> blocks = plan.names(rule);
        if (!blocks.isEmpty()) {
          String used = rule.isWeighed() ? "if it improves mixing" : "always";
          rows.add(List.of(sampler.toString(), rule.label, used, Text.some(blocks)));
        }
      }
    }
    return Text.columns(rows, column -> true)
        + (plan.hasDiagonalMetric()
            ? "The Hessian is too dense to hold, so only its diagonal is used.\n"
            : "");
  }

  private <T> T inHeap(Supplier<T> setUp) {
    try {
      return setUp.get();
    } catch (OutOfMemoryError e) {
      throw ModelSize.of(declared, 0, 0).exhausted(e);
    } catch (StateFailure e) {
      // Predictions and plans evaluate the model before there is a chain to report its failure.
      throw e.original() instanceof BadInputException mistake
          ? new BadInputException(mistake.getMessage() + "; at state " + e.getMessage(), mistake)
          : e;
    }
  }

  /**
   * Returns independent draws from the blocks' priors, with the derived quantities, as one chain.
   * Observations and terms play no part.
   */
  public Draws drawPrior(int draws, long seed) {
    return space(declared.withoutLikelihood(), false)
        .drawPrior(Require.atLeast("draws", draws, 1), Seeds.generator(seed, "prior", 0));
  }

  /**
   * Returns {@code count} data sets as the model would make them, as one chain: every observation
   * that has a family, under its own name. Each is drawn at one of {@code draws}, which must have
   * every block. A run's draws give the posterior's predictions, and {@link #drawPrior}'s the
   * prior's.
   */
  public Draws replicate(Draws draws, int count, long seed) {
    return replicates(draws, count, seed).ofFittedData();
  }

  /**
   * Returns {@code count} predictions of this model's observations and derived quantities, as one
   * chain. Each is made at one of {@code draws}, which are from the same model on other rows, and
   * may have been read from a file. The values of this model's observations play no part.
   *
   * <p>Blocks are found in the draws by name and label. Those of a new group, or of later times in
   * a series, are drawn from their priors given the rest, and are returned too.
   *
   * @throws BadInputException if the draws lack any other block
   */
  public Draws predict(Draws draws, int count, long seed) {
    return replicates(draws, count, seed).ofNewData(Set.copyOf(alsoRecorded));
  }

  private Replicates replicates(Draws draws, int count, long seed) {
    return new Replicates(
        layout(declared.copy()),
        draws,
        Require.atLeast("the number of replicates", count, 1),
        Seeds.generator(seed, "replicates", 0));
  }

  /**
   * Returns the log likelihood of each observation at each of {@code draws}, which must have every
   * block. They are named {@code log_lik[1]} and so on, in the order declared, and are what {@code
   * Loo} compares models by. They are computed in batches as they are read, so they take little
   * memory, and are quickest to read in order.
   */
  public Draws logLikelihood(Draws draws) {
    return Pointwise.of(layout(declared.copy()), draws);
  }

  private static Layout layout(Declarations parts) {
    Require.atLeast("the number of blocks", parts.nodes().size(), 1);
    return new Layout(parts, Survey.domains(parts));
  }

  private ModelSpace space(Declarations parts, boolean logLikelihood) {
    return new ModelSpace(
        layout(parts), new Recording.Request(recorded, alsoRecorded, logLikelihood));
  }

  ModelSpace space() {
    return space(declared.copy(), recordsLogLikelihood);
  }

  private Site own(Block<?> block) {
    return declarer.own(block);
  }
}
