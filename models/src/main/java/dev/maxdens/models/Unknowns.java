package dev.maxdens.models;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Probabilities;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.SimplexMoves;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The half of a {@link Model} that declares its blocks. */
abstract class Unknowns {
  final Declarer declarer = new Declarer();

  /**
   * Adds a block whose kind of value, and whose bounds, are those of {@code prior}: a number, a
   * whole number, a probability, a simplex, a vector, a correlation matrix or counts. Each chain
   * starts from its own draw.
   */
  public <T> Block<T> parameter(String name, Distribution<T> prior) {
    return declarer.lone(name, values -> prior);
  }

  /** Adds a block whose prior depends on blocks that were declared before it. */
  public <T> Block<T> parameter(String name, Function<Values, ? extends Distribution<T>> prior) {
    return declarer.lone(name, prior);
  }

  /** Adds {@code size} blocks with one prior, named {@code name[1]} and so on. */
  public <T> Blocks<T> each(String name, int size, Distribution<T> prior) {
    return each(name, size, (i, values) -> prior);
  }

  /**
   * Adds {@code size} blocks, each with a prior that may depend on earlier blocks, and on
   * {@linkplain Values#earlier(int) its own earlier elements}.
   */
  public <T> Blocks<T> each(String name, int size, Indexed<? extends Distribution<T>> prior) {
    return declarer.array(name, size, prior);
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
}
