package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.graph.Reads;
import dev.maxdens.models.graph.Real;
import dev.maxdens.models.graph.Site;

/**
 * The value of each block of a model. It is valid only during the call that it is passed to.
 *
 * <p>A term is evaluated again only when something that it read has changed, so read no more than
 * you need: one element, rather than a whole vector or simplex. Reading allocates nothing, but for
 * the two methods that return a fresh array.
 */
public final class Values {
  private final Model model;
  private final Object[] states;
  private final Reads reads;

  Values(Model model, Reader reader) {
    this.model = model;
    this.states = reader.states;
    this.reads = reader.reads;
  }

  static Values of(Reader reader) {
    return (Values) reader.values;
  }

  /** Returns the value of {@code block}. An array is a fresh copy. */
  @SuppressWarnings("unchecked") // A block's type is that of its prior or its initial value.
  public <T> T get(Block<T> block) {
    return (T)
        (block.node < 0 ? numbers(block, false) : value(read(own(block, block.model, block.node))));
  }

  private static Object value(Object state) {
    return state instanceof Real x
        ? x.value()
        : state instanceof Parts parts ? parts.simplex() : state;
  }

  /** Returns the value of block i of an array, which counts from 0. */
  @SuppressWarnings("unchecked") // As above.
  public <T> T get(Blocks<T> array, int i) {
    int node = i >= 0 && i < array.size ? array.first + i : array.get(i).node;
    return (T) value(read(own(array, array.model, node)));
  }

  /** Returns number i, which counts from 0, of a vector, an ordered block or a simplex. */
  public double get(Block<?> block, int i) {
    Object state = read(block, i);
    return state instanceof Real x ? x.value() : ((Parts) state).value(i);
  }

  /** Returns the log of a positive number, exact even where the number itself would round to 0. */
  public double log(Block<Double> block) {
    return ((Real) read(first(block))).log();
  }

  /** Returns the log of block i of an array of positive numbers. */
  public double log(Blocks<Double> array, int i) {
    return log(array.get(i));
  }

  /** Returns the log of number i of a vector, an ordered block or a simplex. */
  public double log(Block<?> block, int i) {
    Object state = read(block, i);
    return state instanceof Real x ? x.log() : ((Parts) state).log(i);
  }

  /** Returns the logs of positive numbers, exact even where the numbers would round to 0. */
  public double[] logs(Block<double[]> block) {
    return numbers(block, true);
  }

  private double[] numbers(Block<?> block, boolean logs) {
    double[] numbers = new double[block.site.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = logs ? log(block, i) : get(block, i);
    }
    return numbers;
  }

  private Object read(int node) {
    reads.note(node);
    return states[node];
  }

  private Object read(Block<?> block, int i) {
    int first = first(block);
    int size = block.site.size();
    if (block.site.shape() != Site.Shape.SINGLE) {
      if (i >= 0 && i < size) {
        return read(first + i);
      }
    } else if (states[first] instanceof Parts parts) {
      size = parts.size();
      if (i >= 0 && i < size) {
        reads.note(first, i);
        return parts;
      }
    } else {
      reads.note(first);
      throw new BadInputException("the block " + block + " has no elements to read by an index");
    }
    throw noSuchIndex(block.toString(), i, size);
  }

  private int first(Block<?> block) {
    return own(block, block.model, block.site.first());
  }

  private int own(Object block, Model owner, int node) {
    if (owner != model || node >= states.length) {
      throw foreign(block);
    }
    return node;
  }

  private static BadInputException foreign(Object block) {
    return new BadInputException("the block " + block + " is not part of the model being sampled");
  }

  static BadInputException noSuchIndex(String name, int i, int size) {
    return new BadInputException(name + " has the indices 0 to " + (size - 1) + ", but not " + i);
  }
}
