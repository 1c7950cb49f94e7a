package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Target;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.engine.MoveSource;
import dev.maxdens.core.engine.Space;
import dev.maxdens.core.support.Require;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.SimplexMoves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Bayesian model of named blocks, whose log density is a sum of terms. Each step updates the
 * blocks in the order that they were declared.
 *
 * <p>Write every density for the value that you see: a probability, a simplex, a positive or a real
 * number. The model adds the Jacobians. Chains share the functions given here, so those must be
 * safe to call from several threads.
 */
public final class Model {
  private final List<Block<?>> blocks = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private final Map<Block<?>, BiFunction<Values, UniformRandomProvider, Object>> gibbsUpdates =
      new HashMap<>();
  private final Map<String, ToDoubleFunction<Values>> derived = new LinkedHashMap<>();
  private final Set<String> names = new HashSet<>();

  /** Starts an empty model. */
  public Model() {}

  /** Adds a probability, moved by {@link Proposals#auto}. */
  public Block<Probability> probability(String name, Probability initial) {
    return probability(name, initial, Proposals.auto());
  }

  /** Adds a probability, moved by {@code kernel}. */
  public Block<Probability> probability(
      String name, Probability initial, Kernel<Probability> kernel) {
    return add(name, Coordinates.direct(Probability.class, name, kernel, initial));
  }

  /** Adds a simplex, moved by {@link SimplexMoves#auto}. */
  public Block<Simplex> simplex(String name, Simplex initial) {
    return simplex(name, initial, SimplexMoves.auto());
  }

  /** Adds a simplex, moved by {@code kernel}. */
  public Block<Simplex> simplex(String name, Simplex initial, Kernel<Simplex> kernel) {
    return add(name, Coordinates.direct(Simplex.class, name, kernel, initial));
  }

  /** Adds a positive number, moved by an adaptive random walk on its log. */
  public Block<Double> positive(String name, double initial) {
    return add(name, Coordinates.scalar(new Variable(name, Transform.LOG), initial));
  }

  /** Adds a real number, moved by an adaptive random walk. */
  public Block<Double> real(String name, double initial) {
    return add(name, Coordinates.scalar(new Variable(name, Transform.IDENTITY), initial));
  }

  /** Adds positive numbers, moved by a random walk that learns the covariance of their logs. */
  public Block<double[]> positives(String name, double... initial) {
    return vector(name, Transform.LOG, initial);
  }

  /** Adds real numbers, moved by a random walk that learns their covariance. */
  public Block<double[]> reals(String name, double... initial) {
    return vector(name, Transform.IDENTITY, initial);
  }

  /**
   * Adds a term to the log density. A block's update evaluates only the terms that list it, and a
   * term that reads a block that it does not list is an error. To list none is to list all.
   */
  public Model term(Target<Values> logDensity, Block<?>... reads) {
    Arrays.stream(reads).forEach(this::requireOwn);
    terms.add(new Term(logDensity, reads.length == 0 ? null : Set.copyOf(Arrays.asList(reads))));
    return this;
  }

  /**
   * Updates {@code block} by your own draw from its full conditional, in place of its kernel. Draw
   * with the generator that you are given, so that runs stay reproducible.
   */
  public <T> Model gibbs(Block<T> block, BiFunction<Values, UniformRandomProvider, T> draw) {
    requireOwn(block);
    gibbsUpdates.put(block, draw.andThen(value -> block.coordinates.toState().apply(value)));
    return this;
  }

  /** Records {@code quantity} with every draw, under {@code name}. */
  public Model derived(String name, ToDoubleFunction<Values> quantity) {
    claim(List.of(name));
    derived.put(name, quantity);
    return this;
  }

  /** Returns a sampler of the model as it now stands. */
  public Sampler sampler() {
    Require.atLeast("the number of blocks", blocks.size(), 1);
    for (Block<?> block : blocks) {
      if (!gibbsUpdates.containsKey(block) && terms.stream().noneMatch(term -> term.reads(block))) {
        throw new BadInputException(
            "the block " + block + " is in no term and has no Gibbs update; give it a prior");
      }
    }
    ModelSpace space = new ModelSpace(this, List.copyOf(blocks), new LinkedHashMap<>(derived));
    List<Term> all = List.copyOf(terms);
    var updates = Map.copyOf(gibbsUpdates);
    MoveSource<ModelState> sweep = example -> new ModelSweep(space, all, updates);
    return Sampler.of(state -> Term.sum(all, this, state.blocks), sweep, space.initial());
  }

  private Block<double[]> vector(String name, Transform transform, double[] initial) {
    int size = Require.atLeast("the size of " + name, initial.length, 1);
    return add(name, Coordinates.vector(Space.indexed(name, size, transform), initial));
  }

  private <T> Block<T> add(String name, Coordinates<T, ?> coordinates) {
    claim(coordinates.space().variables().stream().map(Variable::name).toList());
    Block<T> block = new Block<>(this, blocks.size(), name, coordinates);
    blocks.add(block);
    return block;
  }

  private void claim(List<String> variables) {
    for (String name : variables) {
      if (names.contains(name)) {
        throw new BadInputException("the model already has a variable named " + name);
      }
    }
    names.addAll(variables);
  }

  private void requireOwn(Block<?> block) {
    if (block.model != this) {
      throw new BadInputException("the block " + block + " belongs to another model");
    }
  }
}
