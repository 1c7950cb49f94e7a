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
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.graph.Declarations;
import dev.maxdens.models.graph.FreeTerm;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.PairTerm;
import dev.maxdens.models.graph.Probabilities;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.graph.Term;
import dev.maxdens.models.plan.ModelKernel;
import dev.maxdens.models.plan.ModelSpace;
import dev.maxdens.models.starts.Survey;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Recording;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.SimplexMoves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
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
  private final Declarations declared =
      new Declarations(
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new HashMap<>(),
          new HashMap<>(),
          new LinkedHashMap<>(),
          reader -> new Values(this, reader));
  private final Names names = new Names();
  private final Declarer declarer = new Declarer(this, declared, names);
  private final Set<String> recorded = new LinkedHashSet<>();
  private boolean recordsLogLikelihood;
  private int freeTerms;

  /** Starts an empty model. */
  public Model() {}

  /**
   * Adds a block whose kind of value, and whose bounds, are those of {@code prior}: a number, a
   * whole number, a probability or a simplex. Each chain starts from its own draw.
   */
  public <T> Block<T> parameter(String name, Distribution<T> prior) {
    return parameter(name, values -> prior);
  }

  /** Adds a block whose prior depends on blocks that were declared before it. */
  public <T> Block<T> parameter(String name, Function<Values, ? extends Distribution<T>> prior) {
    names.claim(name);
    Function<Values, ?> untyped = prior;
    return declarer.drawn(name, name, (i, reader) -> untyped.apply(Values.of(reader)), 0);
  }

  /** Adds {@code size} blocks with one prior, named {@code name[1]} and so on. */
  public <T> Blocks<T> each(String name, int size, Distribution<T> prior) {
    return each(name, size, (i, values) -> prior);
  }

  /** Adds {@code size} blocks, each with a prior that may depend on earlier blocks. */
  public <T> Blocks<T> each(String name, int size, Indexed<? extends Distribution<T>> prior) {
    List<Block<T>> blocks = new ArrayList<>();
    Node.Priors priors = Declarer.untyped(prior);
    for (String element : names.claimElements(name, size)) {
      blocks.add(declarer.drawn(element, name, priors, blocks.size()));
    }
    return new Blocks<>(name, blocks);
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
    return observe(Observations.of(name, data, family));
  }

  /** Observes whole numbers, each from its own distribution. */
  public Model observe(String name, int[] data, Indexed<? extends Discrete> family) {
    return observe(Observations.of(name, data, family));
  }

  /** Observes other values, such as rows of counts, each from its own distribution. */
  public <T> Model observe(String name, T[] data, Indexed<? extends Distribution<T>> family) {
    return observe(Observations.of(name, data, family));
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
    return observe(Observations.of(name, count, i -> Double.NaN, logLikelihood, (i, values) -> ""));
  }

  /** Adds one observation, such as a whole time series, given its log likelihood. */
  public Model observe(String name, Target<Values> logLikelihood) {
    return observe(Observations.of(name, logLikelihood));
  }

  private Model observe(List<? extends Term> observations) {
    declared.likelihood().addAll(observations);
    return this;
  }

  /**
   * Adds a free-form term to the log density. There is no need to list the blocks that it reads; if
   * any are listed, it is an error to read another. Terms are evaluated after the priors and in the
   * order given, as far as the first that is −∞.
   */
  public Model term(Target<Values> logDensity, Block<?>... reads) {
    Set<Integer> listed =
        Arrays.stream(reads).map(block -> own(block).first()).collect(Collectors.toSet());
    Target<Reader> target = reader -> logDensity.logDensity(Values.of(reader));
    declared.likelihood().add(new FreeTerm(target, listed, ++freeTerms, () -> freeTerms));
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
    declared
        .gibbsByNode()
        .put(own(block).first(), (reader, random) -> draw.apply(Values.of(reader), random));
    return this;
  }

  /**
   * Starts every chain with this value of {@code block}. The other blocks are drawn and, if need
   * be, searched for as usual. {@link Sampler#dispersedStarts} scatters the value.
   */
  public <T> Model initial(Block<T> block, T value) {
    declared.setInitial(own(block), value);
    return this;
  }

  /** As the other {@code initial}, for each block of an array, which counts from 0. */
  public <T> Model initial(Blocks<T> array, IntFunction<T> value) {
    IntStream.range(0, array.size()).forEach(i -> initial(array.get(i), value.apply(i)));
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
    List<String> elements = names.claimElements(name, size);
    IntStream.range(0, size)
        .forEach(
            i ->
                declared
                    .derived()
                    .put(elements.get(i), reader -> quantity.at(i, Values.of(reader))));
    return this;
  }

  /** Records only the blocks, arrays and derived quantities of these names. Default: all. */
  public Model recordOnly(String... names) {
    Require.atLeast("the number of names to record", names.length, 1);
    recorded.clear();
    recorded.addAll(List.of(names));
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

  /** Returns a sampler of the model as it now stands. */
  public Sampler sampler() {
    return sampler(Set.of());
  }

  /** Leaves out the rules of these names, so that a benchmark can see what they earn. */
  Sampler sampler(Set<String> without) {
    declared.requireEachBlockInATerm();
    ModelSpace space = space();
    return Sampler.of(ChainState::refresh, new ModelKernel(space, without), space.initial());
  }

  /**
   * Returns a table of the moves that the sampler will try, with the blocks of each. Its wording
   * may change.
   */
  public String plan() {
    return new ModelKernel(space(), Set.of()).plan().toString();
  }

  /**
   * Returns independent draws from the blocks' priors, with the derived quantities, as one chain.
   * Observations and terms play no part.
   */
  public Draws drawPrior(int draws, long seed) {
    return space(declared.withoutLikelihood(), false)
        .drawPrior(Require.atLeast("draws", draws, 1), Seeds.generator(seed, "prior", 0));
  }

  private ModelSpace space(Declarations parts, boolean logLikelihood) {
    Require.atLeast("the number of blocks", parts.nodes().size(), 1);
    Layout layout = new Layout(parts, Survey.domains(parts));
    return new ModelSpace(layout, new Recording(layout, recorded, logLikelihood));
  }

  ModelSpace space() {
    return space(declared.copy(), recordsLogLikelihood);
  }

  private Site own(Block<?> block) {
    if (block.model != this) {
      throw new BadInputException("the block " + block + " belongs to another model");
    }
    return block.site;
  }
}
